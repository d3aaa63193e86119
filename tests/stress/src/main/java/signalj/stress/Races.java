package signalj.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.count;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import signalj.Signal;
import signalj.Subscription;

/** What the runtime promises when two threads meet. An outcome that is not listed fails. */
public final class Races {
  private Races() {}

  static final class Cell {
    @Signal volatile int value;
  }

  /** A composite whose dependency is chosen by a signal, and a count of its handlers' calls. */
  static final class Selector {
    final Cell[] cells = {new Cell(), new Cell(), new Cell()};
    final AtomicInteger calls = new AtomicInteger();
    @Signal int index;
    @Signal volatile int volatileIndex;
    @Signal int selected = cells[index + volatileIndex].value;
    @Signal int outer = selected + 1;

    Subscription watch() {
      return subscribe(outer, unused -> calls.incrementAndGet());
    }

    /** Gives the calls for an update of the selected cell, and for those of the others. */
    void probe(II_Result result) {
      for (int i = 0; i < cells.length; i++) {
        calls.set(0);
        cells[i].value = 1;
        if (i == index + volatileIndex) {
          result.r1 = calls.get();
        } else {
          result.r2 += calls.get();
        }
      }
    }
  }

  @JCStressTest
  @Outcome(id = "3, 2, 3, 2", expect = ACCEPTABLE, desc = "Each handler and operator gets both.")
  @State
  public static class TwoAssignments {
    final AtomicInteger values = new AtomicInteger();
    final AtomicInteger calls = new AtomicInteger();
    @Signal int source;
    @Signal int doubled = source * 2;
    @Signal int total = sum(source);
    @Signal int steps = count(doubled);

    public TwoAssignments() {
      subscribe(source, values::addAndGet);
      subscribe(doubled, unused -> calls.incrementAndGet());
    }

    @Actor
    public void first() {
      source = 1;
    }

    @Actor
    public void second() {
      source = 2;
    }

    @Arbiter
    public void check(IIII_Result result) {
      result.r1 = values.get();
      result.r2 = calls.get();
      result.r3 = total;
      result.r4 = steps;
    }
  }

  @JCStressTest
  @Outcome(id = "12, 36, 2", expect = ACCEPTABLE, desc = "The first writer came first.")
  @Outcome(id = "21, 63, 1", expect = ACCEPTABLE, desc = "The second writer came first.")
  @State
  public static class HandlersHearOneOrder {
    @Signal int source;

    @Signal(CACHED)
    int doubled = source * 2;

    @Signal int tripled = source + doubled;

    // Plain fields, with a decimal digit for each call: the calls of one handler never overlap.
    int ofSource;
    int ofDiamond;
    int shown;

    public HandlersHearOneOrder() {
      subscribe(source, value -> ofSource = 10 * ofSource + value);
      subscribe(tripled, value -> ofDiamond = 10 * ofDiamond + value);
      effect(() -> shown = source);
    }

    @Actor
    public void first() {
      source = 1;
    }

    @Actor
    public void second() {
      source = 2;
    }

    @Arbiter
    public void check(III_Result result) {
      result.r1 = ofSource;
      result.r2 = ofDiamond;
      result.r3 = shown;
    }
  }

  @JCStressTest
  @Outcome(
      id = "1, 0",
      expect = ACCEPTABLE,
      desc = "It follows the cell that is selected in the end.")
  @State
  public static class TwoSwitches {
    final Selector selector = new Selector();
    final Subscription subscription = selector.watch();

    @Actor
    public void away() {
      selector.index = 1;
    }

    @Actor
    public void awayAndBack() {
      selector.index = 2;
      selector.index = 0;
    }

    @Arbiter
    public void check(II_Result result) {
      selector.probe(result);
    }
  }

  @JCStressTest
  @Outcome(id = "2, 0", expect = ACCEPTABLE, desc = "Both are on the same, linked node.")
  @State
  public static class TwoFirstSubscribers {
    final Selector selector = new Selector();

    @Actor
    public void first() {
      selector.watch();
    }

    @Actor
    public void second() {
      selector.watch();
    }

    @Arbiter
    public void check(II_Result result) {
      selector.probe(result);
    }
  }

  @JCStressTest
  @Outcome(
      id = "1, 0",
      expect = ACCEPTABLE,
      desc = "The close does not unlink the new subscription.")
  @State
  public static class SubscribeWhileLastCloses {
    final Selector selector = new Selector();
    final Subscription subscription = selector.watch();

    @Actor
    public void close() {
      subscription.close();
    }

    @Actor
    public void open() {
      selector.watch();
    }

    @Arbiter
    public void check(II_Result result) {
      selector.probe(result);
    }
  }

  @JCStressTest
  @Outcome(
      id = "1, 0",
      expect = ACCEPTABLE,
      desc = "A volatile source cannot slip past a new observer.")
  @State
  public static class SubscribeWhileSwitching {
    final Selector selector = new Selector();

    @Actor
    public void switchCell() {
      selector.volatileIndex = 1;
    }

    @Actor
    public void open() {
      selector.watch();
    }

    @Arbiter
    public void check(II_Result result) {
      selector.probe(result);
    }
  }

  @JCStressTest
  @Outcome(
      id = "2, 2",
      expect = ACCEPTABLE,
      desc = "No stale value is kept, or shown to the writer.")
  @State
  public static class CacheFillWhileAssigning {
    @Signal volatile int source;
    @Signal int next = Math.abs(source) + 1;

    @Signal(CACHED)
    int kept = next;

    int seen;

    @Actor
    public void assign(II_Result result) {
      source = 1;
      result.r1 = kept;
    }

    @Actor
    public void read() {
      seen = kept;
    }

    @Arbiter
    public void check(II_Result result) {
      result.r2 = kept;
    }
  }

  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "The last run of the effect sees the new value.")
  @State
  public static class EffectStartsWhileAssigning {
    int shown;
    @Signal volatile int source;
    @Signal int copy = source;

    @Actor
    public void assign() {
      source = 1;
    }

    @Actor
    public void start() {
      effect(() -> shown = copy);
    }

    @Arbiter
    public void check(I_Result result) {
      result.r1 = shown;
    }
  }

  @JCStressTest
  @Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "The effect follows the cell that is selected.")
  @State
  public static class EffectSwitchesTwice {
    final Selector selector = new Selector();
    int seen;

    public EffectSwitchesTwice() {
      effect(
          () -> {
            seen = selector.cells[selector.volatileIndex].value;
            selector.calls.incrementAndGet();
          });
    }

    @Actor
    public void away() {
      selector.volatileIndex = 1;
    }

    @Actor
    public void stay() {
      selector.volatileIndex = 0;
      selector.volatileIndex = 0;
    }

    @Arbiter
    public void check(II_Result result) {
      selector.probe(result);
    }
  }

  @JCStressTest
  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "It throws before it reads the offset.")
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "It follows the offset.")
  @State
  public static class DefinitionFailsWhileRepeating {
    final Cell divisor = new Cell();
    final Cell offset = new Cell();
    final AtomicInteger calls = new AtomicInteger();
    @Signal int ratio = 60 / (divisor.value + 1) + offset.value;

    public DefinitionFailsWhileRepeating() {
      subscribe(ratio, unused -> calls.incrementAndGet());
    }

    private void assign(int value) {
      try {
        divisor.value = value;
      } catch (ArithmeticException expected) {
        // Either thread may meet the zero.
      }
    }

    @Actor
    public void fail() {
      assign(-1);
    }

    @Actor
    public void repeat() {
      assign(0);
      assign(0);
      assign(0);
    }

    @Arbiter
    public void check(II_Result result) {
      calls.set(0);
      result.r1 = divisor.value + 1;
      try {
        offset.value = 1;
      } catch (ArithmeticException stillFollowed) {
        calls.set(-1);
      }
      result.r2 = calls.get();
    }
  }
}
