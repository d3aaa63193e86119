package signalj.internal.operator;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import signalj.Subscription;

/** Decides when a timed operator gets its values. No executor is called under its monitor. */
abstract class Pacer implements Subscription {
  final HiddenSource passed = new HiddenSource("an executor", false);
  final Executor on;
  final long nanos;
  volatile boolean isClosed;

  // Guarded by the monitor.
  long newest;
  private Future<?> timer;
  private long timers;

  Pacer(Duration delay, Executor on) {
    this.on = Objects.requireNonNull(on, "executor");
    nanos = Timers.nanosOf(delay);
  }

  abstract void offer(Numbered value);

  /** Hears that its timer will never go off. */
  void refused() {}

  /** For a caller that is on the executor. */
  final void pass(Numbered value) {
    if (!isClosed) {
      value.sendTo(passed);
    }
  }

  /** Ends the timer, and gives the number of the next. */
  final synchronized long nextTimer() {
    return ++timers;
  }

  /** Starts a timer that runs a task on the executor, unless a later one has been asked for. */
  final void startTimer(long number, Runnable task) {
    Future<?> loser = null;
    try {
      if (!isClosed) {
        loser = Timers.schedule(on, nanos, () -> runIfCurrent(number, task), this::refused);
      }
    } catch (RuntimeException refusal) {
      refused();
      throw refusal;
    }
    synchronized (this) {
      if (number == timers) {
        Future<?> started = loser;
        loser = timer;
        timer = started;
      }
    }
    if (loser != null) {
      Timers.cancel(on, loser);
    }
  }

  private void runIfCurrent(long number, Runnable task) {
    synchronized (this) {
      if (number != timers) {
        return;
      }
      timer = null;
    }
    task.run();
  }

  @Override
  public void close() {
    isClosed = true;
    Operator operator = passed.operator();
    if (operator != null) {
      operator.stopFollowing();
    }
    startTimer(nextTimer(), null);
  }

  /** Passes on every value, each after its own timer. */
  static final class Delay extends Pacer {
    /** The timers that may not have gone off, oldest first. The monitor guards it. */
    private final ArrayDeque<Future<?>> running = new ArrayDeque<>();

    Delay(Duration delay, Executor on) {
      super(delay, on);
    }

    @Override
    void offer(Numbered value) {
      Future<?> started = Timers.schedule(on, nanos, () -> pass(value), () -> {});
      synchronized (this) {
        while (!running.isEmpty() && running.peek().isDone()) {
          running.remove();
        }
        running.add(started);
      }
      if (isClosed) {
        cancelAll();
      }
    }

    @Override
    public void close() {
      super.close();
      cancelAll();
    }

    private void cancelAll() {
      List<Future<?>> all;
      synchronized (this) {
        all = new ArrayList<>(running);
        running.clear();
      }
      all.forEach(started -> Timers.cancel(on, started));
    }
  }

  static final class Debounce extends Pacer {
    Debounce(Duration quiet, Executor on) {
      super(quiet, on);
    }

    @Override
    void offer(Numbered value) {
      long number;
      synchronized (this) {
        if (value.number < newest) {
          return;
        }
        newest = value.number;
        number = nextTimer();
      }
      startTimer(number, () -> pass(value));
    }
  }

  static final class Throttle extends Pacer {
    // Guarded by the monitor.
    private boolean isPausing;
    private Numbered waiting;

    Throttle(Duration period, Executor on) {
      super(period, on);
    }

    @Override
    void offer(Numbered value) {
      synchronized (this) {
        if (value.number < newest || isClosed) {
          return;
        }
        newest = value.number;
        waiting = isPausing ? value : null;
        if (isPausing) {
          return;
        }
        isPausing = true;
      }
      startTimer(nextTimer(), this::endPause);
      Timers.execute(on, () -> pass(value), () -> {});
    }

    @Override
    synchronized void refused() {
      isPausing = false;
    }

    private void endPause() {
      Numbered value;
      synchronized (this) {
        value = waiting;
        waiting = null;
        isPausing = value != null;
      }
      if (value != null) {
        try {
          startTimer(nextTimer(), this::endPause);
        } finally {
          pass(value);
        }
      }
    }
  }
}
