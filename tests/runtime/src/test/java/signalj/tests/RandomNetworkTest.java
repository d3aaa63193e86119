package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.tests.Feature.CACHES;
import static signalj.tests.Feature.COLLECTIONS;
import static signalj.tests.Feature.CYCLES;
import static signalj.tests.Feature.DISTINCT;
import static signalj.tests.Feature.FAILURES;
import static signalj.tests.Feature.MEDDLING;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs random networks beside a naive model. Each feature also runs alone, to narrow a fault. */
class RandomNetworkTest {
  private static final int NETWORKS = Integer.getInteger("networks", 600);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  static List<Set<Feature>> mixes() {
    return List.of(
        EnumSet.noneOf(Feature.class),
        EnumSet.of(CACHES),
        EnumSet.of(FAILURES),
        EnumSet.of(CYCLES),
        EnumSet.of(MEDDLING),
        EnumSet.of(DISTINCT),
        EnumSet.of(COLLECTIONS),
        EnumSet.of(CACHES, FAILURES, CYCLES),
        EnumSet.of(CACHES, DISTINCT),
        EnumSet.of(CACHES, COLLECTIONS),
        EnumSet.of(CACHES, DISTINCT, FAILURES),
        EnumSet.of(CACHES, FAILURES, CYCLES, MEDDLING),
        EnumSet.allOf(Feature.class));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mixes")
  void networksBehaveLikeTheModel(Set<Feature> features) {
    List<String> wrong = new ArrayList<>();
    Throwable first = null;
    long calls = 0;
    long failures = 0;
    long cycles = 0;
    long nestedUpdates = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + NETWORKS; seed++) {
      Trial trial = new Trial(seed, features);
      int step = 0;
      try {
        for (; step < 150; step++) {
          trial.step();
        }
      } catch (AssertionError | RuntimeException failure) {
        wrong.add("seed " + seed + ", step " + step + ": " + failure.getMessage());
        first = first == null ? failure : first;
      }
      calls += trial.calls;
      failures += trial.failures;
      cycles += trial.cycles;
      nestedUpdates += trial.nestedUpdates;
    }
    if (first != null) {
      String some = String.join("\n", wrong.subList(0, Math.min(10, wrong.size())));
      throw new AssertionError(
          wrong.size() + " of " + NETWORKS + " networks with " + features + " fail:\n" + some,
          first);
    }
    // A generator that has stopped making something would pass unnoticed.
    int some = NETWORKS / 100;
    assertTrue(calls >= 500L * some, "only " + calls + " handler calls");
    assertTrue(!features.contains(FAILURES) || failures >= some, "too few failures");
    assertTrue(!features.contains(CYCLES) || cycles >= some, "too few cycles");
    assertTrue(!features.contains(MEDDLING) || nestedUpdates >= some, "too few nested updates");
  }
}
