package signalj.tests;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.subscribe;

import java.util.function.Consumer;
import signalj.Signal;
import signalj.Subscription;
import signalj.tests.Cells.Cell;

/**
 * Cells that name a composite in a branch that may not run. Their values are references that say
 * whose they are, so a read that gives null or another signal's value shows.
 */
final class Guards {
  private Guards() {}

  record Tagged(Object owner, int number) {}

  /** Makes and opens the values of one signal, and reports each evaluation. */
  record Tag(Runnable evaluated) {
    Tagged wrap(int number) {
      evaluated.run();
      return new Tagged(evaluated, number);
    }

    int open(Tagged value) {
      if (value == null || !value.owner.equals(evaluated)) {
        throw new AssertionError("a signal gave a value that is not its own: " + value);
      }
      return value.number;
    }
  }

  /** The inner signal stands for one cell. The outer one gives that, or the other cell. */
  record Parts(Cell condition, Cell guarded, Cell other, Tag inner, Tag outer) {
    boolean taken() {
      return condition.get() % 2 == 1;
    }
  }

  static Cell plainOverCache(Parts parts) {
    return new Cell() {
      @Signal(CACHED)
      Tagged inner = parts.inner.wrap(parts.guarded.get());

      @Signal
      Tagged outer = parts.outer.wrap(parts.taken() ? parts.inner.open(inner) : parts.other.get());

      @Override
      public int get() {
        return parts.outer.open(outer);
      }

      @Override
      public Subscription follow(Consumer<Integer> handler) {
        return subscribe(outer, value -> handler.accept(parts.outer.open(value)));
      }
    };
  }

  static Cell cacheOverPlain(Parts parts) {
    return new Cell() {
      @Signal(COMPOSITE)
      Tagged inner = parts.inner.wrap(parts.guarded.get());

      @Signal(CACHED)
      Tagged outer = parts.outer.wrap(parts.taken() ? parts.inner.open(inner) : parts.other.get());

      @Override
      public int get() {
        return parts.outer.open(outer);
      }

      @Override
      public Subscription follow(Consumer<Integer> handler) {
        return subscribe(outer, value -> handler.accept(parts.outer.open(value)));
      }
    };
  }

  static Cell plainLocals(Parts parts) {
    @Signal(COMPOSITE)
    Tagged inner = parts.inner.wrap(parts.guarded.get());
    @Signal
    Tagged outer = parts.outer.wrap(parts.taken() ? parts.inner.open(inner) : parts.other.get());
    return new Cells.Local(
        () -> parts.outer.open(outer),
        handler -> subscribe(outer, value -> handler.accept(parts.outer.open(value))));
  }

  static Cell cachedLocals(Parts parts) {
    @Signal(CACHED)
    Tagged inner = parts.inner.wrap(parts.guarded.get());
    @Signal(CACHED)
    Tagged outer = parts.outer.wrap(parts.taken() ? parts.inner.open(inner) : parts.other.get());
    return new Cells.Local(
        () -> parts.outer.open(outer),
        handler -> subscribe(outer, value -> handler.accept(parts.outer.open(value))));
  }
}
