package signalj.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs a test's jobs, each on a new thread. With {@code -Dthreads=virtual} those are virtual. */
final class Crew {
  /** It only turns a deadlock into a failure. */
  private static final int PATIENCE_SECONDS = Integer.getInteger("patience", 120);

  private static final ThreadFactory THREADS =
      "virtual".equals(System.getProperty("threads")) ? virtualThreads() : Crew::daemon;

  private record End(Throwable failure) {}

  private Crew() {}

  private static Thread daemon(Runnable job) {
    return withStack(0, job);
  }

  /** A platform thread. A size of 0 stands for the default. */
  static Thread withStack(long bytes, Runnable job) {
    Thread thread = new Thread(null, job, "crew", bytes);
    thread.setDaemon(true);
    return thread;
  }

  private static ThreadFactory virtualThreads() {
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("virtual threads need JDK 21", e);
    }
  }

  /** Starts the jobs at once, and waits until all have ended or one has failed. */
  static void together(Runnable... jobs) {
    Phaser start = new Phaser(jobs.length);
    BlockingQueue<End> ends = new LinkedBlockingQueue<>();
    List<Thread> threads = new ArrayList<>();
    for (Runnable job : jobs) {
      threads.add(
          THREADS.newThread(
              () -> {
                try {
                  start.arriveAndAwaitAdvance();
                  job.run();
                  ends.add(new End(null));
                } catch (Throwable failure) {
                  ends.add(new End(failure));
                }
              }));
    }
    threads.forEach(Thread::start);
    for (int left = jobs.length; left > 0; left--) {
      End end = next(ends);
      if (end == null) {
        throw stuck(threads);
      } else if (end.failure() != null) {
        throw new AssertionError("a job failed: " + end.failure(), end.failure());
      }
    }
  }

  private static End next(BlockingQueue<End> ends) {
    try {
      return ends.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static AssertionError stuck(List<Thread> threads) {
    AssertionError error = new AssertionError("the jobs do not end");
    for (Thread thread : threads) {
      if (thread.isAlive()) {
        Exception place = new Exception("a thread is " + thread.getState());
        place.setStackTrace(thread.getStackTrace());
        error.addSuppressed(place);
      }
    }
    return error;
  }

  /** Runs one job on another thread, and waits for it. */
  static void elsewhere(Runnable job) {
    together(job);
  }

  /** A job that takes the steps 1 to {@code count}. */
  static Runnable times(int count, IntConsumer step) {
    return () -> IntStream.rangeClosed(1, count).forEach(step);
  }

  /** It has no timeout, so the thread is WAITING, and one that needs its network takes over. */
  static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
