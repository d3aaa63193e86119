package signalj.bench;

import static signalj.Signals.effect;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import signalj.Signal;

/** What signals cost when nobody observes them. */
@State(Scope.Thread)
public class Unobserved {
  static final class Plain {
    int a;

    int getB() {
      return a + 3;
    }
  }

  static final class Woven {
    @Signal int a;
    @Signal int b = a + 3;
  }

  static final class PlainBox {
    int width;
    int height;
    int area;
    int girth;

    PlainBox(int side) {
      width = side;
      height = side + 1;
      area = width * height;
      girth = width + height;
    }
  }

  static final class WovenBox {
    @Signal int width;
    @Signal int height;
    @Signal final int area;
    @Signal final int girth;

    WovenBox(int side) {
      width = side;
      height = side + 1;
      area = width * height;
      girth = width + height;
    }
  }

  /** A program in which some other signal's reads have been tracked, as in most real ones. */
  @State(Scope.Thread)
  public static class Tracked {
    @Setup
    public void track() {
      Signalj.Diamond other = new Signalj.Diamond();
      Sink sink = new Sink();
      effect(() -> sink.accept(other.sum));
      for (int i = 0; i < 100_000; i++) {
        other.a = i;
      }
    }
  }

  private final Plain plain = new Plain();
  private final Woven woven = new Woven();
  private int value;

  @Benchmark
  public int accessPlain() {
    plain.a = ++value;
    return plain.getB();
  }

  @Benchmark
  public int accessWoven() {
    woven.a = ++value;
    return woven.b;
  }

  @Benchmark
  public int accessWovenBesideEffect(Tracked unused) {
    return accessWoven();
  }

  @Benchmark
  public Object constructPlain() {
    return new PlainBox(++value);
  }

  @Benchmark
  public Object constructWoven() {
    return new WovenBox(++value);
  }
}
