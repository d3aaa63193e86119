package signalj.internal;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import signalj.internal.Mailbox.Letter;

/** The operators that pass on their input's values later. */
public final class Timed extends Operator {
  private final Pacer pacer;

  private Timed(String kind, Argument signal, Pacer pacer) {
    super(kind, signal, pacer.asInput());
    this.pacer = pacer;
  }

  /** Takes the latest value once the input has been quiet. */
  public static Node debounce(Argument signal, Duration quiet, Executor on) {
    return new Timed("debounce", signal, new Debounce(quiet, on)).start(signal);
  }

  /** Takes at most one value per period. */
  public static Node throttle(Argument signal, Duration period, Executor on) {
    return new Timed("throttle", signal, new Throttle(period, on)).start(signal);
  }

  private Node start(Argument signal) {
    Context context = Contexts.active();
    Object first = firstValue(signal, context);
    context.starts.own(pacer);
    return start(first instanceof Unknown ? first : new Letter(0, first), context);
  }

  @Override
  Object next(Object before, Context context) {
    Letter letter = pacer.received(context);
    boolean isNews =
        letter != null && (before instanceof Unknown || letter.number > ((Letter) before).number);
    return isNews ? new Letter(letter.number, Live.snapshot(letter.value)) : SKIP;
  }

  @Override
  void stepped(Context context, Object state) {
    if (inputs[0].isUpdated(context)) {
      Object value = inputs[0].updated(context);
      context.defer(() -> pacer.offer(value));
    }
  }

  @Override
  Object valueOf(Object current) {
    return ((Letter) current).value;
  }

  /** Decides when values are passed on. No executor is called under its monitor. */
  private abstract static class Pacer extends Mailbox {
    private final long nanos;

    // Guarded by the monitor.
    private Future<?> timer;
    private long timers;
    private long letters;

    Pacer(Duration delay, Executor on) {
      super(on);
      nanos = Timers.nanosOf(delay);
    }

    abstract void offer(Object value);

    final synchronized Letter seal(Object value) {
      return new Letter(++letters, value);
    }

    /** Replaces the timer with one that runs a task on the executor. */
    final void restart(Runnable task) {
      long number = stop();
      if (isClosed) {
        return;
      }
      Future<?> started = Timers.schedule(on, nanos, () -> runIfCurrent(number, task));
      synchronized (this) {
        if (number == timers) {
          timer = started;
          return;
        }
      }
      Timers.cancel(on, started);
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

    /** Gives the number of the next timer. */
    private long stop() {
      Future<?> last;
      long next;
      synchronized (this) {
        last = timer;
        timer = null;
        next = ++timers;
      }
      if (last != null) {
        Timers.cancel(on, last);
      }
      return next;
    }

    @Override
    final void cancel() {
      stop();
    }
  }

  private static final class Debounce extends Pacer {
    Debounce(Duration quiet, Executor on) {
      super(quiet, on);
    }

    @Override
    void offer(Object value) {
      Letter letter = seal(value);
      restart(() -> deliver(letter));
    }
  }

  private static final class Throttle extends Pacer {
    // Guarded by the monitor.
    private boolean isPausing;
    private Letter waiting;

    Throttle(Duration period, Executor on) {
      super(period, on);
    }

    @Override
    void offer(Object value) {
      Letter letter;
      synchronized (this) {
        letter = seal(value);
        waiting = isPausing && !isClosed ? letter : null;
        if (isPausing || isClosed) {
          return;
        }
        isPausing = true;
      }
      pause();
      send(letter);
    }

    private void pause() {
      try {
        restart(this::endPause);
      } catch (RuntimeException rejected) {
        synchronized (this) {
          isPausing = false;
        }
        throw rejected;
      }
    }

    private void endPause() {
      Letter letter;
      synchronized (this) {
        letter = waiting;
        waiting = null;
        isPausing = letter != null;
      }
      if (letter != null) {
        try {
          pause();
        } finally {
          deliver(letter);
        }
      }
    }
  }
}
