package signalj.internal.operator;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Function;
import signalj.Subscription;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Tracer;
import signalj.internal.scope.Scope;
import signalj.internal.value.Failures;

/** Starts the requests of one {@code load}, and ends all but the newest. Each is a scope. */
final class Requests implements Subscription {
  /** How a request has ended. */
  static final class Outcome {
    final Object value;
    final Throwable failure;

    Outcome(Object value, Throwable failure) {
      this.value = value;
      this.failure = failure;
    }
  }

  private static final long CLOSED = Long.MAX_VALUE;

  final HiddenSource outcomes = new HiddenSource("an executor", false);
  private final Function<Object, CompletionStage<?>> start;
  private final Executor on;

  // Guarded by the monitor.
  private long newest;
  private CompletionStage<?> open;
  private Scope scope;

  /** How many requests in a row have been given the open stage, and so wait for it. */
  private int waiting;

  Requests(Function<Object, CompletionStage<?>> start, Executor on) {
    this.start = Objects.requireNonNull(start, "start");
    this.on = Objects.requireNonNull(on, "executor");
  }

  synchronized boolean isClosed() {
    return newest == CLOSED;
  }

  private synchronized boolean isPast(long number) {
    return number < newest;
  }

  void make(long number, Object input) {
    if (isPast(number)) {
      return;
    }
    Scope own = new Scope(null);
    CompletionStage<?> stage;
    try {
      stage =
          Objects.requireNonNull(
              own.run(() -> start.apply(input)), "load's function returned null");
    } catch (Throwable failure) {
      replace(number, null, own);
      complete(number, null, failure);
      return;
    }
    long cause = Tracer.cause();
    try {
      replace(number, stage, own);
    } finally {
      stage.whenComplete(
          (value, failure) -> Tracer.runFor(cause, () -> complete(number, value, failure)));
    }
  }

  /** The old one is cancelled only now, since the function may have given the same again. */
  void replace(long number, CompletionStage<?> stage, Scope own) {
    CompletionStage<?> loser;
    Scope ended;
    int ownDependents;
    synchronized (this) {
      boolean isNewest = number > newest;
      loser = stage == open ? null : isNewest ? open : stage;
      ended = isNewest ? scope : own;
      ownDependents = isNewest ? waiting : 0;
      waiting = stage == open ? waiting + 1 : isNewest ? 1 : waiting;
      if (isNewest) {
        newest = number;
        open = stage;
        scope = own;
      }
    }
    try {
      if (loser instanceof Future && !isShared(loser, ownDependents)) {
        ((Future<?>) loser).cancel(true);
      }
    } catch (UnsupportedOperationException minimal) {
      // Its outcome is ignored all the same.
    }
    if (ended != null) {
      ended.close();
    }
  }

  /** Whether others wait for it too, as far as a future tells. */
  private static boolean isShared(CompletionStage<?> stage, int ownDependents) {
    return stage instanceof CompletableFuture
        && ((CompletableFuture<?>) stage).getNumberOfDependents() > ownDependents;
  }

  private void complete(long number, Object value, Throwable failure) {
    synchronized (this) {
      if (number != newest) {
        return;
      }
      open = null;
    }
    Numbered outcome = new Numbered(number, new Outcome(value, unwrap(failure)));
    Runnable deliver =
        () -> {
          if (!isPast(number)) {
            outcome.sendTo(outcomes);
          }
        };
    Failures.loud(() -> Timers.execute(on, deliver, () -> {})).run();
  }

  private static Throwable unwrap(Throwable failure) {
    Throwable cause = failure;
    while ((cause instanceof CompletionException || cause instanceof ExecutionException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  /** The operator takes one more step, in which it ceases to be loading. */
  @Override
  public void close() {
    try {
      replace(CLOSED, null, null);
    } finally {
      // A definition may have closed it, and may not assign.
      Context context = Contexts.current();
      context.defer(() -> outcomes.send(new Numbered(CLOSED, null)));
      Failures.throwIfAny(context.runDeferred(null));
    }
  }
}
