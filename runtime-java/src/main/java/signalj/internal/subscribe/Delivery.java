package signalj.internal.subscribe;

import java.util.ArrayDeque;
import java.util.concurrent.Flow;
import signalj.Subscription;
import signalj.internal.graph.Context;
import signalj.internal.scope.Scope;
import signalj.internal.signal.Argument;
import signalj.internal.value.Failures;

/**
 * One subscriber's view of a signal. Whichever thread finds nobody else calling the subscriber does
 * so, outside the lock, until nothing is left: calls are serial and do not recurse.
 */
final class Delivery implements Flow.Subscription {
  private final String name;

  /** Guards the fields below it. It holds the values that were asked for and not yet sent. */
  private final ArrayDeque<Object> due = new ArrayDeque<>();

  private Flow.Subscriber<? super Object> subscriber;
  private Subscription updates;
  private long demand;
  private Object latest;
  private Throwable error;
  private boolean isComplete;
  private boolean calling = true;

  Delivery(Flow.Subscriber<? super Object> subscriber, String name) {
    this.subscriber = subscriber;
    this.name = name;
  }

  void start(Argument signal) {
    Flow.Subscriber<? super Object> target = subscriber;
    try {
      Subscription handler = Subscriptions.attach(signal, false, null, this::offer);
      Subscription opened =
          Scope.own(
              () -> {
                handler.close();
                complete();
              });
      synchronized (due) {
        updates = opened;
      }
    } catch (RuntimeException failure) {
      fail(failure);
    }
    call(() -> target.onSubscribe(this));
    send();
  }

  private void offer(Object value) {
    if (value == null) {
      fail(new NullPointerException(name + " became null, which a publisher cannot emit"));
      return;
    }
    synchronized (due) {
      if (error == null) {
        latest = value;
        spendDemand();
      }
    }
    sendUnlessCalling();
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      fail(new IllegalArgumentException("non-positive subscription request (rule 3.9): " + count));
      return;
    }
    synchronized (due) {
      demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
      spendDemand();
    }
    sendUnlessCalling();
  }

  private void spendDemand() {
    if (latest != null && demand > 0) {
      demand--;
      due.add(latest);
      latest = null;
    }
  }

  @Override
  public void cancel() {
    Subscription open;
    synchronized (due) {
      open = updates;
      updates = null;
      subscriber = null;
      latest = null;
      due.clear();
    }
    if (open != null) {
      open.close();
    }
  }

  private void fail(Throwable failure) {
    synchronized (due) {
      if (error == null) {
        error = failure;
      }
    }
    sendUnlessCalling();
  }

  /** Its scope has ended, or it is cancelled and has nobody to tell. */
  private void complete() {
    synchronized (due) {
      isComplete = true;
    }
    sendUnlessCalling();
  }

  private void sendUnlessCalling() {
    synchronized (due) {
      if (calling) {
        return;
      }
      calling = true;
    }
    send();
  }

  private void send() {
    while (true) {
      Flow.Subscriber<? super Object> target;
      Object value;
      Throwable failure;
      synchronized (due) {
        target = subscriber;
        value = due.poll();
        failure = error;
        if (target == null || (value == null && failure == null && !isComplete)) {
          calling = false;
          return;
        }
      }
      if (value != null) {
        call(() -> target.onNext(value));
      } else {
        cancel();
        call(failure == null ? target::onComplete : () -> target.onError(failure));
      }
    }
  }

  /**
   * A subscriber is a handler, so its reads are nobody's. One that throws is dropped (rule 2.13).
   */
  private void call(Runnable signal) {
    try {
      Context.runApart(signal);
    } catch (Throwable failure) {
      cancel();
      Failures.reportUncaught(failure);
    }
  }
}
