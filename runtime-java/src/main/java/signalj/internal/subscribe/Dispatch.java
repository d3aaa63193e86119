package signalj.internal.subscribe;

import java.util.concurrent.Executor;
import signalj.internal.graph.Context;
import signalj.internal.graph.Tracer;

/** Runs a task on an executor once after any number of requests, and never twice at a time. */
final class Dispatch {
  private final Executor on;
  private final Runnable task;

  // Guarded by the monitor.
  private boolean isWanted;
  private boolean isHandedOver;

  /** The update of the latest request, for a recording. */
  private long cause;

  Dispatch(Executor on, Runnable task) {
    this.on = on;
    this.task = task;
  }

  void request() {
    request(Tracer.cause());
  }

  private void request(long update) {
    synchronized (this) {
      cause = update;
      isWanted = true;
      if (isHandedOver) {
        return;
      }
      isHandedOver = true;
    }
    Run run = new Run();
    try {
      on.execute(run);
    } catch (Throwable failure) {
      // A direct executor throws the task's own failure, and the run has then done this.
      if (!run.hasBegun) {
        synchronized (this) {
          isHandedOver = false;
          isWanted = false;
        }
      }
      throw failure;
    }
  }

  private final class Run implements Runnable {
    private volatile boolean hasBegun;

    @Override
    public void run() {
      hasBegun = true;
      long update;
      synchronized (Dispatch.this) {
        isWanted = false;
        update = cause;
      }
      try {
        Tracer.runFor(update, () -> Context.runApart(task));
      } finally {
        boolean isWantedAgain;
        synchronized (Dispatch.this) {
          isHandedOver = false;
          isWantedAgain = isWanted;
          update = cause;
        }
        if (isWantedAgain) {
          request(update);
        }
      }
    }
  }

  /** Says that the running task serves the requests so far. */
  synchronized void serve() {
    isWanted = false;
  }

  synchronized boolean isWanted() {
    return isWanted;
  }
}
