package signalj.internal.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import signalj.Subscription;
import signalj.internal.call.Calls;
import signalj.internal.graph.Context;
import signalj.internal.scope.Scope;
import signalj.internal.subscribe.Subscriber;
import signalj.internal.value.Failures;

/** A subscription to a list's edits. Its calls never overlap or nest, so edits keep their order. */
public final class EditSubscription implements Subscription {
  private final Subscriber subscriber;
  private volatile Journal journal;

  // Guarded by the monitor.
  private List<Edit> waiting = new ArrayList<>();
  private Thread caller;
  private boolean isCalledAgain;

  /** The size that the list has by the edits so far. */
  private int size;

  /** The handler has edited the list in its present call, and in so many before that. */
  private boolean isEchoing;

  private int echoes;

  private EditSubscription(Sequence list, Consumer<List<Edit>> receiver) {
    caller = Thread.currentThread(); // Other threads leave their calls to it until it is ready.
    subscriber = new Subscriber("a handler of edits", unused -> deliver(list, receiver));
  }

  /** Subscribes to the edits from now on, perhaps after one that adds the present content. */
  public static Subscription open(
      Sequence list, boolean withContent, Consumer<List<Edit>> receiver) {
    EditSubscription subscription = new EditSubscription(list, receiver);
    try {
      subscription.subscriber.follow(list.node());
      Object[] content = subscription.follow(list, withContent);
      Context.runApart(
          () -> {
            if (withContent) {
              receiver.accept(
                  content.length == 0 ? List.of() : List.of(new Edit(0, Edit.NOTHING, content)));
            }
            subscription.call(list, receiver);
          });
    } catch (Throwable failure) {
      subscription.close();
      throw failure;
    }
    return Scope.own(subscription);
  }

  private Object[] follow(Sequence list, boolean withContent) {
    Journal.Cursor start = Context.untracked(true, () -> list.follow(withContent, this));
    journal = start.journal;
    synchronized (this) {
      size += start.size;
    }
    return start.content;
  }

  synchronized void add(List<Edit> edits) {
    waiting.addAll(edits);
  }

  private void deliver(Sequence list, Consumer<List<Edit>> receiver) {
    synchronized (this) {
      isCalledAgain = true;
      if (caller != null) {
        isEchoing |= caller == Thread.currentThread();
        return;
      }
      caller = Thread.currentThread();
    }
    call(list, receiver);
  }

  private void call(Sequence list, Consumer<List<Edit>> receiver) {
    Failures failures = null;
    try {
      for (List<Edit> edits = next(list); edits != null; edits = next(list)) {
        try {
          receiver.accept(edits);
        } catch (Throwable failure) {
          failures = Failures.add(failures, failure);
        }
      }
    } catch (Throwable failure) {
      synchronized (this) {
        caller = null;
      }
      failures = Failures.add(failures, failure);
    }
    Failures.throwIfAny(failures);
  }

  /** Null ends the calls. */
  private List<Edit> next(Sequence list) {
    Journal followed = journal;
    if (followed != null && followed.isBrokenOff) {
      return startAfresh(list);
    }
    synchronized (this) {
      echoes = isEchoing ? echoes + 1 : 0;
      isEchoing = false;
      if (!isCalledAgain || waiting.isEmpty() || !subscriber.isOpen()) {
        caller = null;
        return null;
      }
      if (echoes >= Calls.MAX_NESTING) {
        throw Calls.runaway(list.node().name);
      }
      List<Edit> edits = waiting;
      waiting = new ArrayList<>();
      isCalledAgain = false;
      edits.forEach(edit -> size += edit.added.length - edit.removed.length);
      return edits;
    }
  }

  /** One edit replaces all. The old elements are lost, so nulls stand for them. */
  private List<Edit> startAfresh(Sequence list) {
    Object[] removed;
    synchronized (this) {
      removed = new Object[size];
      waiting.clear();
    }
    Object[] content = follow(list, true);
    synchronized (this) {
      size -= removed.length;
    }
    return List.of(new Edit(0, removed, content));
  }

  @Override
  public void close() {
    subscriber.close();
    Journal followed = journal;
    journal = null;
    if (followed != null) {
      followed.remove(this);
    }
    synchronized (this) {
      waiting = new ArrayList<>();
    }
  }
}
