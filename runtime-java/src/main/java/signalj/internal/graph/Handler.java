package signalj.internal.graph;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * What is called at each update of a node. An update claims it while it owns the network, and calls
 * it afterwards. One that finds it claimed by another thread leaves its call in the backlog, and
 * whoever has or gets the claim runs that. So its calls are in order, and never overlap.
 */
public abstract class Handler {
  private static final AtomicIntegerFieldUpdater<Handler> PLACE =
      AtomicIntegerFieldUpdater.newUpdater(Handler.class, "place");

  private static final int UNCLAIMED = -1;

  /** At each so many calls in the backlog, the thread that leaves them waits while they move. */
  private static final int LONG_BACKLOG = 256;

  private static final int STANDSTILL_MILLIS = 20;

  /** A call in the backlog. */
  static final class Left {
    final Object value;
    final WeakReference<Thread> thread;

    Left(Object value, WeakReference<Thread> thread) {
      this.value = value;
      this.thread = thread;
    }
  }

  /**
   * Null unless it is attached. The first of a node's handlers has the last as its previous one.
   */
  Node node;

  Handler previous;
  Handler next;

  /** The update that has claimed it, or did last, and its place among the calls of that. */
  Update claimant;

  volatile int place;

  /** Null if it is empty. The handler's monitor guards the content. */
  volatile ArrayDeque<Left> backlog;

  /** Makes a handler that follows nothing yet. */
  protected Handler() {
    PLACE.lazySet(this, UNCLAIMED);
  }

  /** Takes the value of an update. It may come after {@link #detach}. */
  protected abstract void call(Object value);

  /** Takes the node as it is when the handler is attached. It runs no user code. */
  protected void attached(Node followed) {}

  /** The node that it follows, or null. */
  protected final Node followed() {
    return node;
  }

  /** Follows a node from now on. A derived one is evaluated first. */
  protected final void attach(Node followed) {
    Context context = Contexts.enter();
    try {
      if (followed instanceof Derived) {
        context.settle((Derived) followed, Pass.Purpose.SUBSCRIBE, context.nextEra(), this);
        context.catchUp();
        return;
      }
      Hold hold = context.hold();
      try {
        hold.ownBriefly(context, followed);
        link(context, followed);
        hold.leave(context);
      } catch (Throwable failure) {
        hold.breakage = failure;
        throw failure;
      }
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  final void link(Context context, Node followed) {
    attached(followed);
    context.observes(followed);
    if (context.batch != null) {
      context.batch.subscribed(followed);
    }
    if (followed instanceof Derived) {
      context.hold.links.pending.push((Derived) followed);
    }
    Handler first = followed.handlers;
    node = followed;
    if (first == null) {
      previous = this;
      followed.handlers = this;
    } else {
      previous = first.previous;
      previous.next = this;
      first.previous = this;
    }
    context.hold.links.drain();
  }

  /** Follows its node no more. */
  protected final void detach() {
    Node followed = node;
    if (followed == null) {
      return;
    }
    Context context = Contexts.enter();
    try {
      Hold hold = context.hold();
      try {
        hold.ownBriefly(context, followed);
        if (node != null) {
          unlink(hold.links, followed);
        }
        hold.leave(context);
      } catch (Throwable failure) {
        hold.breakage = failure;
        throw failure;
      }
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  private void unlink(Links links, Node followed) {
    if (followed instanceof Derived) {
      links.pending.push((Derived) followed);
    }
    Handler first = followed.handlers;
    if (this == first) {
      followed.handlers = next;
    } else {
      previous.next = next;
    }
    (next == null ? first : next).previous = previous;
    node = null;
    previous = null;
    next = null;
    if (followed.handlers == null) {
      followed.flags &= ~Node.NEWS;
    }
    if (followed.is(Node.REACTION)) {
      links.cutOff((Derived) followed);
    }
    links.drain();
  }

  /** The claim of an update that was cut short counts for nothing. */
  final boolean isClaimed() {
    return place != UNCLAIMED && !claimant.isDead;
  }

  final void claim(Update update, int at) {
    if (claimant != update) {
      claimant = update;
    }
    PLACE.lazySet(this, at);
  }

  final void release() {
    PLACE.lazySet(this, UNCLAIMED);
  }

  /** Only the owner of the network leaves a call. */
  final synchronized void leave(Left call) {
    ArrayDeque<Left> calls = backlog == null ? new ArrayDeque<>() : backlog;
    calls.add(call);
    backlog = calls;
  }

  /** Gives the next call of the backlog together with the claim, or else gives up the claim. */
  final synchronized Left nextLeft(Update update, int at) {
    boolean hasClaim = isClaimed();
    if (hasClaim && (claimant != update || place != at)) {
      return null;
    } else if (backlog == null) {
      if (hasClaim) {
        place = UNCLAIMED;
      }
      return null;
    }
    claim(update, at);
    Left call = backlog.poll();
    if (backlog.isEmpty()) {
      backlog = null; // After the claim, since the owner of the network looks at this first.
    }
    return call;
  }

  private synchronized int backlogSize() {
    return backlog == null ? 0 : backlog.size();
  }

  private synchronized Left firstLeft() {
    return backlog == null ? null : backlog.peek();
  }

  /** Slows a thread that leaves calls faster than they run. They may be waiting for it, though. */
  final void holdBack() {
    int size = backlogSize();
    Left first = size % LONG_BACKLOG == 0 ? firstLeft() : null;
    for (int still = 0; first != null && still < STANDSTILL_MILLIS; ) {
      LockSupport.parkNanos(1_000_000);
      Left now = firstLeft();
      still = now == first ? still + 1 : 0;
      first = now;
    }
  }
}
