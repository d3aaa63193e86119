package signalj.bench;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.last;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import signalj.Signal;

/** One update through each of the language's other parts, which have no common peer. */
@State(Scope.Thread)
public class Features {
  /** What is measured. */
  public enum Feature {
    EFFECT,
    BATCH,
    OPERATORS,
    CACHE,
    LOCALS
  }

  static final class Model {
    @Signal int a;
    @Signal int b;
    @Signal int total = a + b;
  }

  static final class Controller {
    @Signal int error;
    @Signal int power = 2 * error + sum(error) / 10 + error - last(error, 0);
  }

  static final class Kept {
    @Signal int a;

    @Signal(CACHED)
    int square = a * a;
  }

  @Param public Feature feature;

  private final Sink sink = new Sink();
  private IntConsumer source;
  private int value;

  @Setup
  public void build() {
    source =
        switch (feature) {
          case EFFECT -> effectOnComposite();
          case BATCH -> batchOfTwo();
          case OPERATORS -> controller();
          case CACHE -> cache();
          case LOCALS -> locals();
        };
  }

  private IntConsumer effectOnComposite() {
    Model model = new Model();
    effect(() -> sink.accept(model.total));
    return next -> model.a = next;
  }

  private IntConsumer batchOfTwo() {
    Model model = new Model();
    subscribe(model.total, sink::accept);
    return next ->
        batch(
            () -> {
              model.a = next;
              model.b = next;
            });
  }

  private IntConsumer controller() {
    Controller controller = new Controller();
    subscribe(controller.power, sink::accept);
    return next -> controller.error = next;
  }

  private IntConsumer cache() {
    Kept kept = new Kept();
    return next -> {
      kept.a = next;
      sink.accept(kept.square);
    };
  }

  private IntConsumer locals() {
    Model model = new Model();
    @Signal int left = model.a + 1;
    @Signal int right = model.a * 2;
    subscribe(left + right, sink::accept);
    return next -> model.a = next;
  }

  @Benchmark
  public void update() {
    source.accept(++value);
  }
}
