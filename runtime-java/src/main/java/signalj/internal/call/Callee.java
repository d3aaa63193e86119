package signalj.internal.call;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * Something whose calls are in order and never overlap. An update claims it while it owns the
 * network, and calls it afterwards. One that finds it claimed by another thread leaves its call in
 * the backlog, and whoever has or gets the claim runs that.
 */
public abstract class Callee {
  private static final AtomicIntegerFieldUpdater<Callee> PLACE =
      AtomicIntegerFieldUpdater.newUpdater(Callee.class, "place");

  /** At each so many calls in the backlog, the thread that leaves them waits while they move. */
  private static final int LONG_BACKLOG = 256;

  private static final int STANDSTILL_MILLIS = 20;

  /** The calls that have claimed it, or did last, and its place there, from 1. Unclaimed is 0. */
  Calls claimant;

  volatile int place;

  /** Null if it is empty. The monitor guards the content. */
  volatile ArrayDeque<Calls.Call> backlog;

  /** Takes the value of an update. */
  protected abstract void call(Object value);

  /**
   * Null unless its calls carry no value and must not nest either. It is then how a message names
   * what it follows.
   */
  protected String nameIfAlone() {
    return null;
  }

  /** The claim of calls that were cut short counts for nothing. */
  public final boolean isClaimed() {
    return place != 0 && !claimant.isDead;
  }

  /** Whether calls have been left for it. */
  public final boolean hasBacklog() {
    return backlog != null;
  }

  final void claim(Calls calls, int index) {
    if (claimant != calls) {
      claimant = calls;
    }
    PLACE.lazySet(this, index + 1);
  }

  final void release() {
    PLACE.lazySet(this, 0);
  }

  /** For one whose calls carry no value: what it is about to do serves all that have been left. */
  public final synchronized void dropBacklog() {
    backlog = null;
  }

  /** Only the owner of the network leaves a call. */
  final synchronized void leave(Calls.Call call) {
    ArrayDeque<Calls.Call> calls = backlog == null ? new ArrayDeque<>() : backlog;
    if (calls.isEmpty() || nameIfAlone() == null) {
      calls.add(call);
    }
    backlog = calls;
  }

  /** Gives the next call of the backlog together with the claim, or else gives up the claim. */
  final synchronized Calls.Call nextLeft(Calls calls, int index) {
    boolean hasClaim = isClaimed();
    if (hasClaim && (claimant != calls || place != index + 1)) {
      return null;
    } else if (backlog == null) {
      if (hasClaim) {
        place = 0;
      }
      return null;
    }
    claim(calls, index);
    Calls.Call call = backlog.poll();
    if (backlog.isEmpty()) {
      backlog = null; // After the claim, since the owner of the network looks at this first.
    }
    return call;
  }

  private synchronized Calls.Call firstLeft(int multiple) {
    return backlog == null || backlog.size() % multiple != 0 ? null : backlog.peek();
  }

  /** Slows a thread that leaves calls faster than they run. They may be waiting for it, though. */
  final void holdBack() {
    Calls.Call first = firstLeft(LONG_BACKLOG);
    for (int still = 0; first != null && still < STANDSTILL_MILLIS; ) {
      LockSupport.parkNanos(1_000_000);
      Calls.Call now = firstLeft(1);
      still = now == first ? still + 1 : 0;
      first = now;
    }
  }
}
