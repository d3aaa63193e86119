package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.count;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import signalj.Signal;
import signalj.Subscription;

/**
 * The woven objects that threads race over. Sources are volatile, since a plain one promises
 * nothing to its first observer, unless a subscription is open on them throughout.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Audits run on one thread.
final class Racers {
  private Racers() {}

  static final class Cell {
    @Signal volatile int value;

    int get() {
      return value;
    }
  }

  /** A handler that any thread may call. */
  static final class Tally implements Consumer<Integer> {
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger total = new AtomicInteger();

    @Override
    public void accept(Integer value) {
      calls.incrementAndGet();
      total.addAndGet(value);
    }

    int calls() {
      return calls.get();
    }

    int total() {
      return total.get();
    }

    /** Checks how often an assignment calls this handler. */
    void expect(int expected, Runnable assignment, String what) {
      int before = calls();
      assignment.run();
      assertEquals(expected, calls() - before, what);
    }
  }

  /** Caches over sources, over a cache and over a composite. */
  static final class Caches {
    @Signal volatile int a;
    @Signal volatile int b;

    @Signal(CACHED)
    int inner = a * 10;

    @Signal(CACHED)
    int outer = inner + 1;

    @Signal int between = inner + b;

    @Signal(CACHED)
    int top = between + 2;

    /** A second round shows a dependency that was lost while the value happened to be right. */
    void audit() {
      check("is stale");
      b += 5;
      check("has lost b");
      a += 5;
      check("has lost a");
    }

    private void check(String fault) {
      assertEquals(a * 10 + b + 2, top, () -> "top " + fault);
      assertEquals(a * 10 + 1, outer, () -> "outer " + fault);
      assertEquals(a * 10, inner, () -> "inner " + fault);
    }
  }

  /** Plain sources, which are observed before the race. */
  static final class Plain {
    final Tally handler = new Tally();
    @Signal int a;

    @Signal(CACHED)
    int inner = a * 10;

    @Signal(CACHED)
    int outer = inner + 1;

    Plain() {
      subscribe(a, handler);
    }

    void audit(int assignments) {
      assertEquals(assignments, handler.calls(), "calls of the source's handler");
      assertEquals(a * 10 + 1, outer, "the cache is stale");
      a += 5;
      assertEquals(a * 10 + 1, outer, "the cache has lost its source");
    }
  }

  /** Composites whose dependency is chosen by a signal. */
  static final class Selector {
    final Cell[] cells = {new Cell(), new Cell(), new Cell()};
    final Tally listener = new Tally();
    @Signal volatile int index;
    @Signal int selected = cells[index].get();
    @Signal int outer = selected + 1;

    @Signal(CACHED)
    int cached = selected + 2;

    Subscription watch() {
      return subscribe(outer, listener);
    }

    Subscription watchInEffect() {
      return effect(() -> listener.accept(outer));
    }

    /** Each open listener must follow the selected cell and no other, also after a switch. */
    void audit(int open) {
      for (int i = 0; i < cells.length; i++) {
        Cell cell = cells[i];
        listener.expect(
            i == index ? open : 0,
            () -> cell.value += 7,
            i == index ? "calls for the selected cell" : "calls for another cell");
      }
      listener.expect(open, () -> index = (index + 1) % cells.length, "calls for a switch");
      listener.expect(open, () -> cells[index].value += 7, "calls after a switch");
    }

    void auditCache() {
      assertEquals(cells[index].value + 2, cached, "the cache is stale");
      cells[index].value += 3;
      assertEquals(cells[index].value + 2, cached, "the cache has lost the selected cell");
    }
  }

  /**
   * A source with a handler and operators, which must see each assignment whatever else goes on.
   */
  static final class Ledger {
    final Tally onSource = new Tally();
    final Tally onComposite = new Tally();
    @Signal int amount;
    @Signal int doubled = amount * 2;
    @Signal int total = sum(amount);
    @Signal int steps = count(doubled);

    Ledger() {
      subscribe(amount, onSource);
      subscribe(doubled, onComposite);
    }

    void audit(int assignments, int theirSum) {
      assertEquals(assignments, onSource.calls(), "calls of the source's handler");
      assertEquals(theirSum, onSource.total(), "the sum of what the source's handler got");
      assertEquals(assignments, onComposite.calls(), "calls of the composite's handler");
      assertEquals(theirSum, total, "the sum operator");
      assertEquals(assignments, steps, "the count operator");
    }
  }

  /** A cache whose first read joins what were separate networks. */
  static final class Bridge {
    @Signal(CACHED)
    final int value;

    Bridge(IntSupplier left, IntSupplier right) {
      value = left.getAsInt() + right.getAsInt();
    }
  }

  /** An operator that starts when it is made. */
  static final class Counter {
    @Signal final int updates;

    Counter(Selector selector) {
      updates = count(selector.outer);
    }
  }

  /** An effect's runs never overlap, so a plain field ends on what the last of them saw. */
  static final class Display {
    private int shown;

    void watch(IntSupplier value) {
      effect(() -> shown = value.getAsInt());
    }

    void audit(int expected) {
      assertEquals(expected, shown, "the last value that the effect saw");
    }
  }

  /** Reads a value that a race leaves open, though only between those before and after it. */
  static void expectBetween(int lowest, int highest, int got) {
    assertTrue(lowest <= got && got <= highest, () -> "a racing read gave " + got);
  }
}
