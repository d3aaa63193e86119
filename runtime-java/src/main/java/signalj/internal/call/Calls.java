package signalj.internal.call;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import signalj.internal.value.Failures;
import signalj.internal.value.Stack;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** The calls that one update lists as the owner of its network, and makes once it has let go. */
public final class Calls {
  /** A signal may be updated so deep inside its own update. */
  public static final int MAX_NESTING = 100;

  static final class Call extends Value {
    Callee callee;
    int type;

    /** An enclosing update's call, which has the claim and the value, or null. */
    Call outer;

    boolean isLeft;
    boolean isRunning;

    /** A nested update has made it, for a callee whose calls do not nest. */
    boolean isSpent;

    /** In a backlog: who has left it. */
    Object thread;
  }

  /** Stands for the thread that makes the calls. */
  private final Object thread;

  private Call[] calls = new Call[2];
  public int count;

  /** What the assignment will throw, or null. */
  public Failures failures;

  /** A lack of stack or heap has cut the update short, so they will not be made. */
  public volatile boolean isDead;

  /** Makes an empty list. */
  public Calls(Object thread) {
    this.thread = thread;
  }

  /** The exception for a feedback loop that does not end. */
  public static IllegalStateException runaway(String name) {
    return new IllegalStateException(
        String.format(
            "%s was updated %d deep inside its own update: a handler feeds the signal that it"
                + " follows",
            name, MAX_NESTING));
  }

  /** Adds to what the assignment will throw. */
  public void fail(Throwable failure) {
    failures = Failures.add(failures, failure);
  }

  /** Lists a call. */
  public void add(Callee callee, int type, long bits, Object reference) {
    Call call = count < calls.length ? calls[count] : null;
    if (call == null) {
      call = newCall();
    }
    if (callee.backlog == null && callee.place == 0) {
      callee.claim(this, count);
    } else if (!addContended(callee, call, type, bits, reference)) {
      return;
    }
    call.type = type;
    call.set(bits, reference);
    call.callee = callee;
    count++;
  }

  private Call newCall() {
    if (count == calls.length) {
      calls = Arrays.copyOf(calls, 2 * count);
    }
    calls[count] = new Call();
    return calls[count];
  }

  /** Tells whether the call is to be listed. */
  private boolean addContended(Callee callee, Call call, int type, long bits, Object reference) {
    Call target = null;
    if (callee.backlog == null && !callee.isClaimed()) {
      callee.claim(this, count);
      return true;
    } else if (callee.backlog == null && callee.claimant.thread == thread) {
      target = callee.claimant.calls[callee.place - 1];
    }
    // A nested call runs at once, and one that is still waiting gets the newer value too.
    boolean isNested = target != null && !(target.isRunning && callee.nameIfAlone() != null);
    target = isNested ? target : new Call();
    target.type = type;
    target.set(bits, reference);
    if (!isNested) {
      target.thread = thread;
      callee.leave(target);
      call.isLeft = true;
    } else if (callee.claimant == this) {
      return false;
    } else {
      call.outer = target;
    }
    return true;
  }

  /** Makes the calls. */
  public void run() {
    Call[] all = calls;
    int end = count;
    boolean isContended = false;
    for (int i = 0; i < end; i++) {
      Call call = all[i];
      Callee callee = call.callee;
      if (call.outer != null || call.isLeft || call.isSpent) {
        isContended = true;
        runContended(call, i);
        continue;
      }
      run(callee, call, call);
      if (callee.backlog == null) {
        callee.release();
      } else {
        runBacklog(callee, i);
      }
    }
    // Of a thread that releases a claim and one that leaves a call, one must see the other.
    VarHandle.fullFence();
    for (int i = 0; i < end; i++) {
      Call call = all[i];
      if (call.callee.backlog != null) {
        runBacklog(call.callee, i);
      }
      if (isContended && call.isLeft) {
        call.callee.holdBack();
        call.isLeft = false;
      }
      call.callee = null;
      call.set(0, null);
    }
    count = 0;
    if (end > Stack.KEPT_CAPACITY) {
      calls = new Call[2];
    }
  }

  private void runContended(Call call, int index) {
    Call outer = call.outer;
    call.outer = null;
    if (call.isSpent) {
      call.isSpent = false;
      runBacklog(call.callee, index);
    } else if (outer != null) {
      run(call.callee, outer, outer);
      outer.isSpent = call.callee.nameIfAlone() != null;
    }
  }

  private void run(Callee callee, Call claiming, Call value) {
    boolean wasRunning = claiming.isRunning;
    claiming.isRunning = true;
    try {
      callee.call(Values.box(value.type, value.bits, value.reference));
    } catch (Throwable failure) {
      fail(failure);
    }
    claiming.isRunning = wasRunning;
  }

  private void runBacklog(Callee callee, int index) {
    // An effect that updates what it has read leaves a call for itself each time.
    int echoes = 0;
    for (Call left; (left = callee.nextLeft(this, index)) != null; ) {
      echoes = left.thread == thread ? echoes + 1 : 0;
      if (echoes >= MAX_NESTING && callee.nameIfAlone() != null) {
        fail(runaway(callee.nameIfAlone()));
      } else {
        run(callee, calls[index], left);
      }
    }
  }
}
