package signalj.tests;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.count;
import static signalj.Signals.fold;
import static signalj.Signals.last;
import static signalj.Signals.or;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;
import static signalj.Signals.when;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import signalj.Signal;
import signalj.Subscription;

/** The woven building blocks of random networks. */
final class Cells {
  private Cells() {}

  /** Each cell offers one signal. */
  interface Cell {
    int get();

    /** Subscribes to the signal itself, where {@code subscribe(get(), ...)} makes a new one. */
    Subscription follow(Consumer<Integer> handler);
  }

  static final class Input implements Cell {
    @Signal int value;

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }

  /** A diamond within one object, which the weaver evaluates in place and does not track. */
  static final class Diamond implements Cell {
    @Signal int source;
    @Signal int left = source + 1;
    @Signal int right = source * 2;
    @Signal int value = left + right;

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }

  /** It reads another object's source directly, so it is evaluated in place, yet tracked. */
  static final class Echo implements Cell {
    @Signal Input target;
    @Signal int value = target.value + 3;

    Echo(Input first) {
      target = first;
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

  /**
   * It names the signals of captured objects, so the weaver knows when it always reads the same.
   */
  static final class Named implements Cell {
    @Signal final int value;

    Named(Input in, Named before) {
      value = before == null ? in.value : in.value + before.value;
    }

    Named(Input condition, Input a, Input b) {
      value = condition.value % 2 == 0 ? a.value : b.value;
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

  /** It always reads the same, and is evaluated in place. */
  static final class Twice implements Cell {
    @Signal final int value;

    Twice(Input in) {
      value = in.value * 2;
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

  /** It throws on zero before it reads the offset, though it names the same signals each time. */
  static final class Ratio implements Cell {
    @Signal final int value;

    Ratio(Input divisor, Input offset) {
      value = 60 / divisor.value + offset.value;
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

  static final class Switch implements Cell {
    @Signal Cell target;
    @Signal int value = target.get();

    Switch(Cell first) {
      target = first;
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

  record Local(IntSupplier reader, Function<Consumer<Integer>, Subscription> follower)
      implements Cell {
    @Override
    public int get() {
      return reader.getAsInt();
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return follower.apply(handler);
    }
  }

  private static int counted(int value, Runnable evaluated) {
    evaluated.run();
    return value;
  }

  static int refuseSome(int value, String label) {
    if (value % 3 == 1) {
      throw new Fault(label);
    }
    return value;
  }

  static Cell fussy(Cell in, Cell after, String label) {
    @Signal(COMPOSITE)
    int value = refuseSome(in.get(), label) + after.get();
    return new Local(() -> value, handler -> subscribe(value, handler));
  }

  static Cell add(Cell a, Cell b, Runnable evaluated) {
    @Signal(COMPOSITE)
    int value = counted(a.get() + b.get(), evaluated);
    return new Local(() -> value, handler -> subscribe(value, handler));
  }

  static Cell choose(Cell condition, Cell a, Cell b, Runnable evaluated) {
    return new Cell() {
      @Signal(COMPOSITE)
      int value = counted(condition.get() % 2 == 0 ? a.get() : b.get(), evaluated);

      @Override
      public int get() {
        return value;
      }

      @Override
      public Subscription follow(Consumer<Integer> handler) {
        return subscribe(value, handler);
      }
    };
  }

  static Cell cachedChoose(Cell condition, Cell a, Cell b, Runnable evaluated) {
    return new Cell() {
      @Signal(CACHED)
      int value = counted(condition.get() % 2 == 0 ? a.get() : b.get(), evaluated);

      @Override
      public int get() {
        return value;
      }

      @Override
      public Subscription follow(Consumer<Integer> handler) {
        return subscribe(value, handler);
      }
    };
  }

  /** The operators, each as the definition that one constructor gives one field. */
  static final class Operator implements Cell {
    @Signal final int value;

    Operator(Cell in) {
      value = sum(in.get());
    }

    /** It binds to the composite itself, where the others start on a nameless one above it. */
    Operator(Switch in) {
      value = sum(in.value);
    }

    Operator(Echo in) {
      value = sum(in.value);
    }

    Operator(Cell in, int initial) {
      value = last(in.get(), initial);
    }

    Operator(Cell first, Cell second) {
      value = or(first.get(), second.get());
    }

    Operator(Cell in, Cell condition, int initial) {
      value = when(in.get(), condition.get() % 2 == 0, initial);
    }

    Operator(int initial, Cell in) {
      value = fold(in.get(), initial, (before, next) -> before * 3 + next) + count(in.get());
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
}
