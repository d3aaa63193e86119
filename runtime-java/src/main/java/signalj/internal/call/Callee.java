package signalj.internal.call;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * Something whose calls are in order and never overlap. An update claims it while it owns the
 * network, and calls it afterwards. One that finds it claimed by another thread leaves its call in
 * the backlog, which that thread works off before it gives up the claim.
 */
public abstract class Callee {
  static final int FREE = 0;
  static final int CLAIMED = 1;
  static final int BEHIND = 2;

  static final AtomicIntegerFieldUpdater<Callee> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Callee.class, "state");

  /** At each so many calls in the backlog, the thread that leaves them waits while they move. */
  private static final int LONG_BACKLOG = 256;

  private static final int STANDSTILL_MILLIS = 20;

  volatile int state;

  /** The call that has claimed it, or did last. */
  Calls.Call claim;

  /** Null unless it is {@link #BEHIND}. The monitor guards it. */
  private ArrayDeque<Calls.Call> backlog;

  /** Takes the value of an update, as {@link Values#box} does. */
  protected abstract void call(int type, long bits, Object reference);

  /**
   * Null unless its calls carry no value and must not nest either. It is then how a message names
   * what it follows.
   */
  protected String nameIfAlone() {
    return null;
  }

  /** The claim of an update that was cut short counts for nothing. */
  public final boolean isClaimed() {
    return state != FREE && !claim.caller.isDead;
  }

  /** Whether calls have been left for it. */
  public final boolean hasBacklog() {
    return state == BEHIND;
  }

  /** For one whose calls carry no value: what it is about to do serves all that have been left. */
  public final synchronized void dropBacklog() {
    backlog = null;
    STATE.compareAndSet(this, BEHIND, CLAIMED);
  }

  /** Gives false if the claim has just been given up. */
  final synchronized boolean leave(Calls.Call call) {
    if (state != BEHIND && !STATE.compareAndSet(this, CLAIMED, BEHIND)) {
      return false;
    }
    backlog = backlog == null ? new ArrayDeque<>() : backlog;
    if (backlog.isEmpty() || nameIfAlone() == null) {
      backlog.add(call);
    }
    return true;
  }

  final synchronized void renewBacklog(long bits, Object reference) {
    if (backlog != null) {
      for (Calls.Call call : backlog) {
        call.set(bits, reference);
      }
    }
  }

  /** Null if there is none. */
  final synchronized Calls.Call takeLeft() {
    Calls.Call call = backlog == null ? null : backlog.poll();
    if (call == null || backlog.isEmpty()) {
      dropBacklog();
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
