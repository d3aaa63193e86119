package signalj.bench;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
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

  /** Objects for a tight loop, where a check that costs nothing in one call may show. */
  @State(Scope.Thread)
  public static class Many {
    @Param({"1000", "10000"})
    public int size;

    private Plain[] plain;
    private Woven[] woven;

    @Setup
    public void fill() {
      plain = new Plain[size];
      woven = new Woven[size];
      Arrays.setAll(plain, i -> new Plain());
      Arrays.setAll(woven, i -> new Woven());
    }
  }

  @Param public History history;

  private final Plain plain = new Plain();
  private final Woven woven = new Woven();
  private int value;

  @Setup
  public void live() throws Exception {
    history.happen();
  }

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
  public int readAllPlain(Many many) {
    int total = 0;
    for (Plain each : many.plain) {
      total += each.getB();
    }
    return total;
  }

  @Benchmark
  public int readAllWoven(Many many) {
    int total = 0;
    for (Woven each : many.woven) {
      total += each.b;
    }
    return total;
  }

  @Benchmark
  public int accessAllPlain(Many many) {
    int next = ++value;
    int total = 0;
    for (Plain each : many.plain) {
      each.a = next;
      total += each.getB();
    }
    return total;
  }

  @Benchmark
  public int accessAllWoven(Many many) {
    int next = ++value;
    int total = 0;
    for (Woven each : many.woven) {
      each.a = next;
      total += each.b;
    }
    return total;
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
