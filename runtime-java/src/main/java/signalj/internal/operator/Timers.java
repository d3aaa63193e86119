package signalj.internal.operator;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import signalj.internal.value.Failures;

/** Hands tasks to executors, and keeps the time for those that cannot. */
final class Timers {
  private static final long IDLE_MILLIS = 250;
  private static final long FIRST_RETRY_MILLIS = 10;
  private static final long LAST_RETRY_MILLIS = 60_000;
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

  /** Runs a task on an executor after a delay, or in the end {@code ifRefused}. */
  static Future<?> schedule(Executor on, long nanos, Runnable task, Runnable ifRefused) {
    return on instanceof ScheduledExecutorService
        ? ((ScheduledExecutorService) on).schedule(Failures.loud(task), nanos, TimeUnit.NANOSECONDS)
        : OWN.schedule(
            Failures.loud(() -> execute(on, task, ifRefused)), nanos, TimeUnit.NANOSECONDS);
  }

  /** Hands a task to an executor. If that refuses, this throws, and tries again for a while. */
  static void execute(Executor on, Runnable task, Runnable ifRefused) {
    try {
      on.execute(Failures.loud(task));
    } catch (RuntimeException refusal) {
      retry(on, task, ifRefused, FIRST_RETRY_MILLIS);
      throw refusal;
    }
  }

  private static void retry(Executor on, Runnable task, Runnable ifRefused, long millis) {
    if (millis > LAST_RETRY_MILLIS
        || (on instanceof ExecutorService && ((ExecutorService) on).isShutdown())) {
      ifRefused.run();
      return;
    }
    Runnable attempt =
        () -> {
          try {
            on.execute(Failures.loud(task));
          } catch (RuntimeException refusal) {
            retry(on, task, ifRefused, 2 * millis);
          }
        };
    Future<?> unused = OWN.schedule(attempt, millis, TimeUnit.MILLISECONDS);
  }
}
