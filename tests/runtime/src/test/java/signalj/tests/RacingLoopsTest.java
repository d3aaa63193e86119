package signalj.tests;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two threads run over arrays of fresh objects at full speed, and then each object is audited. */
class RacingLoopsTest {
  /** In total: the scenarios share them equally. */
  private static final long OBJECTS = Long.getLong("objects", 300_000);

  private static final int ROUND = 2500;

  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          2,
          task -> {
            // A thread that spins for good must not keep the JVM.
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  static List<Scenario> scenarios() {
    return Scenario.chosenOr(Scenario.values());
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenarios")
  void everyObjectPassesItsAudit(Scenario scenario) throws Exception {
    long raced = 0;
    long met = 0;
    long wrong = 0;
    AssertionError first = null;
    for (; raced * scenarios().size() < OBJECTS; raced += ROUND) {
      Race[] races = new Race[ROUND];
      Arrays.setAll(races, unused -> scenario.prepare());
      met += race(races);
      for (Race race : races) {
        try {
          race.audit().run();
        } catch (AssertionError failure) {
          wrong++;
          first = first == null ? failure : first;
        }
      }
    }
    // On a busy machine few meet, and a pass then says less.
    System.out.printf("%s: %d objects, the threads met at %d%n", scenario, raced, met);
    if (first != null) {
      throw new AssertionError(
          scenario + ": " + wrong + " of " + raced + " objects fail: " + first.getMessage(), first);
    }
  }

  private int race(Race[] races) throws Exception {
    Pace pace = new Pace();
    Future<Integer> first = threads.submit(() -> pace.run(0, races));
    Future<Integer> second = threads.submit(() -> pace.run(1, races));
    return Math.max(first.get(1, MINUTES), second.get(1, MINUTES));
  }
}
