package signalj.internal.subscribe;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import signalj.internal.value.Failures;

/**
 * Runs calls on an executor in order, and never two at once. Each call gets a task, which sees to
 * all calls up to its own. So one whose task was refused or dropped is made up for by the next.
 */
final class SerialCalls {
  private final Executor on;

  // Guarded by the monitor.
  private final ArrayDeque<Runnable> waiting = new ArrayDeque<>();
  private long added;
  private long begun;
  private long allowed;
  private Thread caller;

  SerialCalls(Executor on) {
    this.on = on;
  }

  void add(Runnable call) {
    long number;
    synchronized (this) {
      waiting.add(call);
      number = ++added;
    }
    on.execute(() -> runUpTo(number));
  }

  /** The same thread may come here again, as under a modal dialog, and then need not wait. */
  private void runUpTo(long number) {
    Thread outer;
    synchronized (this) {
      allowed = Math.max(allowed, number);
      outer = caller;
      if (outer != null && outer != Thread.currentThread()) {
        return;
      }
      caller = Thread.currentThread();
    }
    Failures failures = null;
    try {
      for (Runnable call = next(outer); call != null; call = next(outer)) {
        try {
          call.run();
        } catch (Throwable failure) {
          failures = Failures.add(failures, failure);
        }
      }
    } catch (Throwable overflow) {
      synchronized (this) {
        caller = outer;
      }
      throw overflow;
    }
    Failures.throwIfAny(failures);
  }

  private synchronized Runnable next(Thread outer) {
    if (begun == allowed) {
      caller = outer;
      return null;
    }
    Runnable call = waiting.remove();
    begun++;
    return call;
  }
}
