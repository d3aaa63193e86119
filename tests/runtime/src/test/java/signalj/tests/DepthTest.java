package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.tests.Crew.elsewhere;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import signalj.tests.Ledger.Watch;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/** Chains far deeper than any stack. */
class DepthTest {
  private static final int ROWS = 100_000;

  /** A step has up to three updates and a read, and each may abandon a row once to unwind. */
  private static final int EVALUATIONS_PER_ROW = 16;

  static Stream<Arguments> ledgers() {
    return Stream.of(Watch.values())
        .flatMap(watch -> Stream.of(Arguments.of(watch, true), Arguments.of(watch, false)));
  }

  @ParameterizedTest(name = "{0}, cached: {1}")
  @MethodSource("ledgers")
  void ledgerIsReadEditedRelinkedAndReversed(Watch watch, boolean isCached) {
    Ledger ledger = new Ledger(ROWS, isCached);
    List<Ledger.Row> rows = ledger.rows;
    step(ledger, "the first read", () -> watch(ledger, watch, isCached));
    step(ledger, "an edit", () -> rows.get(0).amount = 5);
    rows.add(ROWS - 10, rows.remove(10));
    step(ledger, "a move down", ledger::relink);
    Collections.reverse(rows);
    stepInBatch(ledger, "the reversal", ledger::relink);
    ledger.close();
  }

  @ParameterizedTest(name = "{0}, cached: {1}")
  @MethodSource("ledgers")
  void firstReadAndEditAreInsideBatches(Watch watch, boolean isCached) {
    Ledger ledger = new Ledger(ROWS / 10, isCached);
    stepInBatch(ledger, "the first read", () -> watch(ledger, watch, isCached));
    stepInBatch(ledger, "an edit", () -> ledger.rows.get(0).amount = 5);
  }

  /** An effect's first run is a read of its own, which evaluates all uncached rows before it. */
  private static void watch(Ledger ledger, Watch watch, boolean isCached) {
    ledger.watch(watch, watch == Watch.EFFECTS && !isCached ? ledger.rows.size() / 2 : 1);
    if (watch == Watch.EVERY_ROW && !isCached) {
      ledger.excuseRereading();
    }
  }

  private static void stepInBatch(Ledger ledger, String name, Runnable change) {
    step(
        ledger,
        name,
        () ->
            batch(
                () -> {
                  change.run();
                  ledger.auditRead();
                }));
  }

  private static void step(Ledger ledger, String name, Runnable change) {
    ledger.evaluations = 0;
    elsewhere(
        () -> {
          change.run();
          ledger.audit();
        });
    assertTrue(
        ledger.evaluations <= (long) EVALUATIONS_PER_ROW * ledger.rows.size(),
        () -> name + " took " + ledger.evaluations + " evaluations");
  }

  @Test
  void definitionThatCatchesEverythingDoesNotStopTheUnwinding() {
    Input head = new Input();
    Wire last = head;
    for (int i = 0; i < 5_000; i++) {
      Wire before = last;
      last =
          new Cache(
              () -> {
                try {
                  return before.get() + 1;
                } catch (Throwable anything) {
                  return -1;
                }
              });
    }
    assertEquals(5_000, last.get());
    head.set(1);
    assertEquals(5_001, last.get());
  }

  /** Each rung reads the one below twice, so there are 2^500 paths. */
  @Test
  void ladderOfUncachedCompositesCostsItsRungs() {
    Input head = new Input();
    head.set(7);
    int[] evaluations = {0};
    Wire last = head;
    for (int i = 0; i < 500; i++) {
      Wire below = last;
      last =
          new Formula(
              () -> {
                assertTrue(++evaluations[0] < 5_000, "too many evaluations");
                return (below.get() + below.get()) / 2;
              });
    }
    assertEquals(7, last.get());
  }
}
