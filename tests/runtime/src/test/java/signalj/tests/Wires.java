package signalj.tests;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.count;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import signalj.Signal;
import signalj.Subscription;

/** One signal of each kind, for tests that wire up a network of their own. */
final class Wires {
  private Wires() {}

  interface Wire {
    int get();

    Subscription follow(Consumer<Integer> handler);

    /** Subscribes a plain list, which is enough since a handler's calls never overlap. */
    default List<Integer> heard() {
      List<Integer> values = new ArrayList<>();
      follow(values::add);
      return values;
    }
  }

  static final class Input implements Wire {
    @Signal(suppress = "feedback-loop")
    private volatile int value;

    void set(int next) {
      value = next;
    }

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }

  static final class Formula implements Wire {
    @Signal(COMPOSITE)
    private final int value;

    Formula(IntSupplier definition) {
      value = definition.getAsInt();
    }

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }

  static final class Cache implements Wire {
    @Signal(CACHED)
    private final int value;

    Cache(IntSupplier definition) {
      value = definition.getAsInt();
    }

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }

  /** The number and the sum of an input's updates. */
  static final class Meter {
    @Signal final int steps;
    @Signal final int total;

    Meter(Input input) {
      steps = count(input.value);
      total = sum(input.value);
    }
  }
}
