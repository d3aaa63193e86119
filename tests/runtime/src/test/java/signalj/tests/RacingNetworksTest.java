package signalj.tests;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Three threads act at random on a random network, which is then audited against a model. */
class RacingNetworksTest {
  private static final int NETWORKS = Integer.getInteger("racingNetworks", 3000);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);
  private static final int THREADS = 3;

  /** Few, since later actions repair what a race has broken. */
  private static final int MOST_ACTIONS = 12;

  private static final int PATIENCE_SECONDS = 30;

  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          THREADS,
          task -> {
            // A thread that spins for good must not keep the JVM.
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void everyNetworkPassesItsAudit() throws InterruptedException {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + NETWORKS; seed++) {
      try {
        raceAndAudit(new SplittableRandom(seed));
      } catch (ExecutionException failure) {
        throw new AssertionError("seed " + seed + ": " + failure.getCause(), failure.getCause());
      } catch (TimeoutException failure) {
        throw new AssertionError("seed " + seed + ": a thread hangs", failure);
      }
    }
  }

  private void raceAndAudit(SplittableRandom random)
      throws ExecutionException, InterruptedException, TimeoutException {
    RacingNetwork network = new RacingNetwork(random);
    // The race may begin with full caches and open subscriptions, or with nothing observed.
    await(threads.submit(() -> act(network, random)));
    Phaser start = new Phaser(THREADS);
    List<Future<?>> racers = new ArrayList<>();
    network.setRacing(true);
    for (int i = 0; i < THREADS; i++) {
      SplittableRandom own = random.split();
      racers.add(
          threads.submit(
              () -> {
                start.arriveAndAwaitAdvance();
                act(network, own);
              }));
    }
    for (Future<?> racer : racers) {
      await(racer);
    }
    network.setRacing(false);
    // In the pool, since a lock that was left held would hang the audit too.
    await(threads.submit(() -> network.audit(random)));
  }

  private static void act(RacingNetwork network, SplittableRandom random) {
    for (int left = random.nextInt(MOST_ACTIONS + 1); left > 0; left--) {
      network.act(random);
    }
  }

  private static void await(Future<?> task)
      throws ExecutionException, InterruptedException, TimeoutException {
    task.get(PATIENCE_SECONDS, SECONDS);
  }
}
