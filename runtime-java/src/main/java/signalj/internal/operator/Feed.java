package signalj.internal.operator;

import java.util.Objects;
import java.util.concurrent.Flow;
import signalj.Subscription;
import signalj.internal.value.Failures;

/** Turns a publisher's items into updates of a hidden source. */
final class Feed implements Flow.Subscriber<Object>, Subscription {
  final HiddenSource items = new HiddenSource("a publisher", true);

  // Guarded by the monitor.
  private boolean hasSubscription;

  /** Null once it is cancelled. */
  private Flow.Subscription upstream;

  /** The thread that is inside {@code request}. No other may cancel meanwhile (rule 2.7). */
  private Thread requester;

  private volatile boolean isClosed;

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    Objects.requireNonNull(subscription);
    boolean isWanted;
    synchronized (this) {
      isWanted = !hasSubscription && !isClosed;
      hasSubscription = true;
      if (isWanted) {
        upstream = subscription;
        requester = Thread.currentThread();
      }
    }
    if (!isWanted) {
      subscription.cancel();
      return;
    }
    try {
      subscription.request(Long.MAX_VALUE);
    } finally {
      synchronized (this) {
        requester = null;
      }
      cancelIfClosed();
    }
  }

  @Override
  public void onNext(Object item) {
    Objects.requireNonNull(item);
    try {
      if (!isClosed) {
        items.send(item);
      }
    } catch (Throwable failure) {
      // Rule 2.13: onNext returns normally.
      Failures.reportUncaught(failure);
    }
    if (!items.isObserved()) {
      isClosed = true; // The operator has been collected.
    }
    cancelIfClosed();
  }

  @Override
  public void onError(Throwable failure) {
    Failures.reportUncaught(Objects.requireNonNull(failure));
  }

  @Override
  public void onComplete() {}

  @Override
  public void close() {
    isClosed = true;
    cancelIfClosed();
  }

  private void cancelIfClosed() {
    Flow.Subscription open = null;
    if (isClosed) {
      synchronized (this) {
        if (requester == null || requester == Thread.currentThread()) {
          open = upstream;
          upstream = null;
        }
      }
    }
    if (open != null) {
      open.cancel();
    }
  }
}
