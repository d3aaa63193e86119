package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import signalj.tests.Racers.Caches;

/** Audits each scenario under many interleavings, those with the fewest switches first. */
class ModelCheckingTest {
  /** For each scenario. */
  private static final int INTERLEAVINGS = Integer.getInteger("interleavings", 150);

  /**
   * An interleaving takes tens of milliseconds, so the short form has one scenario of each kind.
   */
  private static final Scenario[] USUAL = {
    Scenario.SWITCH_AND_SUBSCRIBE,
    Scenario.CLOSE_AND_SUBSCRIBE,
    Scenario.SWITCH_AND_WRITE_OF_THE_NEW_CELL,
    Scenario.BATCH_AND_FIRST_FILL,
    Scenario.WRITE_AND_FILL_OVER_A_FULL_CACHE,
  };

  @Test
  void everyInterleavingPassesItsAudit() throws NoSuchMethodException {
    Map<String, Supplier<Race>> races = new LinkedHashMap<>();
    Scenario.chosenOr(USUAL).forEach(scenario -> races.put(scenario.name(), scenario::prepare));
    assertTrue(races.size() > 0, "no scenario matches");
    ModelChecker.check(races, INTERLEAVINGS);
  }

  /** A checker that never switches threads passes everything, and says nothing of it. */
  @Test
  @SuppressWarnings("NonAtomicVolatileUpdate")
  void theCheckerFindsThatIncrementsAreNotAtomic() {
    Supplier<Race> increments =
        () -> {
          Caches c = new Caches();
          assertEquals(0, c.inner);
          return new Race(() -> c.a++, () -> c.a++, () -> assertEquals(2, c.a, "one is lost"));
        };
    AssertionError found =
        assertThrows(
            AssertionError.class, () -> ModelChecker.check(Map.of("increments", increments), 5000));
    assertTrue(found.getMessage().contains("one is lost"), found::getMessage);
  }
}
