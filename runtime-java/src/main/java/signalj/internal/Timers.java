package signalj.internal;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Keeps the time for executors that cannot. */
final class Timers {
  private static final long IDLE_MILLIS = 250;
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

  /** It has a thread only while a timer runs. */
  private static final ScheduledThreadPoolExecutor OWN =
      new ScheduledThreadPoolExecutor(1, Timers::newThread);

  static {
    OWN.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
    OWN.allowCoreThreadTimeOut(true);
    OWN.setRemoveOnCancelPolicy(true);
  }

  private Timers() {}

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "signalj-timer", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  static long nanosOf(Duration delay) {
    if (delay.isNegative()) {
      throw new IllegalArgumentException("the duration is negative: " + delay);
    }
    return delay.compareTo(LONGEST) < 0 ? delay.toNanos() : Long.MAX_VALUE;
  }

  /** By default a pool keeps a cancelled timer in its queue until it is due. */
  static void cancel(Executor on, Future<?> timer) {
    if (timer.cancel(false)
        && on instanceof ScheduledThreadPoolExecutor
        && timer instanceof Runnable) {
      ((ScheduledThreadPoolExecutor) on).remove((Runnable) timer);
    }
  }

  /** Runs a task on an executor after a delay. */
  static Future<?> schedule(Executor on, long nanos, Runnable task) {
    return on instanceof ScheduledExecutorService
        ? ((ScheduledExecutorService) on).schedule(Failures.loud(task), nanos, TimeUnit.NANOSECONDS)
        : OWN.schedule(
            Failures.loud(() -> on.execute(Failures.loud(task))), nanos, TimeUnit.NANOSECONDS);
  }
}
