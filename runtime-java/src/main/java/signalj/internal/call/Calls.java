package signalj.internal.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import signalj.internal.value.Failures;
import signalj.internal.value.Stack;
import signalj.internal.value.Value;

/** The calls that one update lists as the owner of its network, and makes once it has let go. */
public class Calls {
  /** A signal may be updated so deep inside its own update. */
  public static final int MAX_NESTING = 100;

  /** What a callee keeps of the calls that have claimed it. */
  public static final class Caller {
    final Object thread;

    /** A lack of stack or heap has cut the update short, so its calls will not be made. */
    public volatile boolean isDead;

    Caller(Object thread) {
      this.thread = thread;
    }
  }

  static final class Call extends Value {
    final Caller caller;
    Callee callee;
    int type;

    /** It has nothing to call of its own, and only holds the claim for the backlog. */
    boolean isSpent;

    boolean isRunning;

    Call(Caller caller) {
      this.caller = caller;
    }
  }

  public final Caller caller;
  private Call[] calls = new Call[2];
  private int count;

  /** What the assignment will throw, or null. */
  public Failures failures;

  /** The callees for which it has left a call, or null. */
  private List<Callee> behind;

  /** Takes what stands for the thread that makes the calls. */
  public Calls(Object thread) {
    caller = new Caller(thread);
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
      calls = count < calls.length ? calls : Arrays.copyOf(calls, 2 * count);
      call = calls[count] = new Call(caller);
    }
    if (callee.state == Callee.FREE) {
      claim(callee, call);
    } else if (!addClaimed(callee, call, type, bits, reference)) {
      return;
    }
    call.type = type;
    call.set(bits, reference);
    call.callee = callee;
    count++;
  }

  private static void claim(Callee callee, Call call) {
    if (callee.claim != call) {
      callee.claim = call;
    }
    Callee.STATE.lazySet(callee, Callee.CLAIMED);
  }

  /** Tells whether the call is to be listed. */
  private boolean addClaimed(Callee callee, Call call, int type, long bits, Object reference) {
    Call claim = callee.claim;
    boolean isDead = claim.caller.isDead;
    // A nested call runs at once, and those that are still waiting get the newer value too. If one
    // of another thread kept its own, a binding in both directions would swap the two for ever.
    boolean isAlone = callee.nameIfAlone() != null;
    if (claim.caller.thread == caller.thread
        && !isDead
        && !(isAlone && (claim.isRunning || callee.hasBacklog()))) {
      claim.set(bits, reference);
      if (callee.hasBacklog()) {
        callee.renewBacklog(bits, reference);
      }
      return claim.caller != caller;
    }
    Call left = new Call(caller);
    left.type = type;
    left.set(bits, reference);
    if (!callee.leave(left)) {
      claim(callee, call);
    } else if (isDead) {
      callee.claim = call;
      call.isSpent = true;
    } else {
      behind = behind == null ? new ArrayList<>() : behind;
      behind.add(callee);
      return false;
    }
    return true;
  }

  protected final boolean hasCalls() {
    return count != 0 || behind != null;
  }

  protected final void makeCalls() {
    for (int i = 0; i < count; i++) {
      Call call = calls[i];
      Callee callee = call.callee;
      Call claim = callee.claim; // For a nested call, that of an enclosing update.
      if (!call.isSpent) {
        run(callee, claim, claim);
      }
      if (claim != call) {
        claim.isSpent |= callee.nameIfAlone() != null; // One run serves both updates.
      } else if (!Callee.STATE.compareAndSet(callee, Callee.CLAIMED, Callee.FREE)) {
        runBacklog(callee, call);
      }
      call.isSpent = false;
      call.callee = null;
      call.set(0, null);
    }
    if (count > Stack.KEPT_CAPACITY) {
      calls = new Call[2];
    }
    count = 0;
    if (behind != null) {
      behind.forEach(Callee::holdBack);
      behind = null;
    }
  }

  private void run(Callee callee, Call claim, Call value) {
    boolean wasRunning = claim.isRunning;
    claim.isRunning = true;
    try {
      callee.call(value.type, value.bits, value.reference);
    } catch (Throwable failure) {
      fail(failure);
    }
    claim.isRunning = wasRunning;
  }

  private void runBacklog(Callee callee, Call claim) {
    // An effect that updates what it has read leaves a call for itself each time.
    int echoes = 0;
    do {
      Call left = callee.takeLeft();
      echoes = left != null && left.caller.thread == caller.thread ? echoes + 1 : 0;
      if (echoes >= MAX_NESTING && callee.nameIfAlone() != null) {
        fail(runaway(callee.nameIfAlone()));
      } else if (left != null) {
        run(callee, claim, left);
      }
    } while (!Callee.STATE.compareAndSet(callee, Callee.CLAIMED, Callee.FREE));
  }
}
