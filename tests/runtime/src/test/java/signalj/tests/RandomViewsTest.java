package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs random stacks of views beside lists that are worked out afresh. */
class RandomViewsTest {
  private static final int STACKS = Integer.getInteger("networks", 600);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  @ParameterizedTest(name = "up to {0} elements, failures {1}")
  @CsvSource({"8, false", "8, true", "200, false", "200, true", "1500, true"})
  void viewsShowWhatAFreshComputationGives(int capacity, boolean mayFail) {
    long edits = 0;
    long failures = 0;
    int stacks = capacity > 1000 ? STACKS / 100 : capacity > 100 ? STACKS / 8 : STACKS;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + stacks; seed++) {
      ViewTrial trial = new ViewTrial(seed, capacity, mayFail);
      int step = 0;
      try {
        for (; step < 150; step++) {
          trial.step();
        }
        trial.end();
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError(
            "seed " + seed + ", step " + step + ": " + failure.getMessage(), failure);
      }
      edits += trial.edits;
      failures += trial.failures;
    }
    // A generator that has stopped making something would pass unnoticed.
    assertTrue(edits > 10L * stacks, "only " + edits + " edits");
    assertTrue(!mayFail || failures > stacks / 2, "only " + failures + " failures");
  }
}
