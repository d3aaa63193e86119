package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.tests.Crew.times;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import signalj.Subscription;
import signalj.tests.Ledger.Watch;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/** Costs grow with the work and not with its square. Evaluations and allocation stand for time. */
class GrowthTest {
  private static final int ROWS = 20_000;

  private static final int EVALUATIONS_PER_ROW = 6;
  private static final int BYTES_PER_ROW = 5_000;

  private static long allocatedBy(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static void expectLinear(Ledger ledger, Runnable work) {
    ledger.evaluations = 0;
    long bytes = allocatedBy(work);
    long evaluations = ledger.evaluations;
    long rows = ledger.rows.size();
    assertTrue(evaluations <= EVALUATIONS_PER_ROW * rows, () -> evaluations + " evaluations");
    assertTrue(bytes <= BYTES_PER_ROW * rows, () -> bytes + " bytes");
    ledger.audit();
  }

  private static void assignAndReadEachRow(Ledger ledger) {
    long balance = 0;
    for (Ledger.Row row : ledger.rows) {
      row.amount = 2;
      balance += 2;
      assertEquals(balance, row.balance());
    }
  }

  @Test
  void eachRowIsAssignedAndReadUnobserved() {
    Ledger ledger = new Ledger(ROWS, true);
    ledger.auditRead();
    expectLinear(ledger, () -> assignAndReadEachRow(ledger));
  }

  @ParameterizedTest
  @EnumSource
  void eachRowIsAssignedAndReadInOneBatch(Watch watch) {
    Ledger ledger = new Ledger(ROWS, true);
    ledger.watch(watch);
    expectLinear(ledger, () -> batch(() -> assignAndReadEachRow(ledger)));
  }

  /** Outside a batch an assignment must update all the later rows, so here there are none yet. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachRowIsAppendedAssignedAndRead(boolean isObserved) {
    Ledger ledger = new Ledger(0, true);
    expectLinear(
        ledger,
        times(
            ROWS,
            i -> {
              Ledger.Row row = ledger.append();
              if (isObserved) {
                row.show();
              }
              row.amount = 2;
              assertEquals(2L * i, row.balance());
              assertEquals(isObserved ? 2L * i : i, row.shown);
            }));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rowsAreSubscribedAndClosedFromTheFront(boolean isCached) {
    Ledger ledger = new Ledger(ROWS, isCached);
    expectLinear(
        ledger,
        () -> {
          ledger.rows.stream().map(Ledger.Row::show).toList().forEach(Subscription::close);
          if (!isCached) {
            ledger.excuseRereading();
          }
        });
  }

  @Test
  void editReachesAnEffectOnEachUncachedRow() {
    Ledger ledger = new Ledger(ROWS / 20, false);
    ledger.watch(Watch.EFFECTS);
    expectLinear(
        ledger,
        () -> {
          ledger.rows.get(0).amount = 5;
          ledger.excuseRereading();
        });
  }

  @Test
  void readsOfUnchangedCachesEvaluateNothing() {
    Ledger ledger = new Ledger(ROWS, true);
    ledger.auditRead();
    ledger.evaluations = 0;
    ledger.last().amount = 3;
    for (int i = 0; i < ROWS - 1; i++) {
      assertEquals(i + 1, ledger.rows.get(i).balance());
    }
    assertEquals(0, ledger.evaluations);
  }

  /** The values stay below 128, whose boxes are shared. */
  @Test
  void steadyUpdateAllocatesNothing() {
    Input input = new Input();
    Wire left = new Cache(() -> input.get() * 2);
    Wire right = new Formula(() -> input.get() + input.get());
    long[] sums = {0, 0};
    new Formula(() -> left.get() + right.get()).follow(v -> sums[0] += v);
    effect(() -> sums[1] += left.get());
    Runnable updates = times(100_000, i -> input.set(i % 10));
    updates.run();
    long bytes = allocatedBy(updates);
    assertTrue(bytes < 100_000, () -> "100,000 updates allocated " + bytes + " bytes");
    assertArrayEquals(new long[] {3_600_000, 1_800_000}, sums);
  }
}
