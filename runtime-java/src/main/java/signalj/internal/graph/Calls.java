package signalj.internal.graph;

import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** The calls of handlers that one update lists as the owner, and makes once it has let go. */
final class Calls {
  private static final class Call extends Value {
    Handler handler;
    int type;

    /**
     * The call that has the claim and the value: this one or an enclosing update's. Null if left.
     */
    Call claiming;

    boolean isRunning;

    /** A nested update has run the effect. */
    boolean isSpent;
  }

  private final Update update;
  private Call[] calls = new Call[2];
  int count;

  Calls(Update update) {
    this.update = update;
  }

  void add(Handler handler, int type, long bits, Object reference) {
    if (count == calls.length) {
      calls = Arrays.copyOf(calls, 2 * count);
    }
    Call call = calls[count];
    if (call == null) {
      call = new Call();
      calls[count] = call;
    }
    Call claiming = call;
    if (handler.backlog == null && !handler.isClaimed()) {
      handler.claim(update, count);
      call.isSpent = false;
    } else {
      claiming = ownClaim(handler);
    }
    if (claiming == null) {
      handler.leave(new Handler.Left(Values.box(type, bits, reference), update.thread));
    } else {
      // A call that is still waiting gets the newer value too.
      claiming.type = type;
      claiming.bits = bits;
      if (claiming.reference != reference) {
        claiming.reference = reference;
      }
    }
    if (claiming == null || claiming == call || handler.claimant != update) {
      if (call.claiming != claiming) {
        call.claiming = claiming;
      }
      call.handler = handler;
      count++;
    }
  }

  /** The call by which this thread has the claim, if a nested call may run at once. */
  private Call ownClaim(Handler handler) {
    if (handler.backlog != null || !handler.isClaimed()) {
      return null;
    }
    Update claimant = handler.claimant;
    if (claimant.thread != update.thread) {
      return null;
    }
    Call claiming = claimant.calls.calls[handler.place];
    return claiming.isRunning && handler instanceof Reaction.Trigger ? null : claiming;
  }

  void run() {
    int end = count;
    for (int i = 0; i < end; i++) {
      Call call = calls[i];
      Call claiming = call.claiming;
      Handler handler = call.handler;
      if (claiming != null && !(claiming == call && call.isSpent)) {
        run(handler, claiming, Values.box(claiming.type, claiming.bits, claiming.reference));
      }
      if (claiming != call) {
        if (claiming != null && handler instanceof Reaction.Trigger) {
          claiming.isSpent = true;
        }
      } else if (handler.backlog == null) {
        handler.release();
      } else {
        runBacklog(handler, i);
      }
    }
    // Of a thread that releases a claim and one that leaves a call, one must see the other.
    VarHandle.fullFence();
    for (int i = 0; i < end; i++) {
      Call call = calls[i];
      if (call.handler.backlog != null) {
        runBacklog(call.handler, i);
        if (call.claiming == null) {
          call.handler.holdBack();
        }
      }
      call.handler = null;
      if (call.reference != null) {
        call.reference = null;
      }
    }
    count = 0;
    if (end > Stack.KEPT_CAPACITY) {
      calls = new Call[2];
    }
  }

  private void run(Handler handler, Call claiming, Object value) {
    boolean wasRunning = claiming.isRunning;
    claiming.isRunning = true;
    try {
      handler.call(value);
    } catch (Throwable failure) {
      update.fail(failure);
    } finally {
      claiming.isRunning = wasRunning;
    }
  }

  private void runBacklog(Handler handler, int at) {
    // An effect that updates what it has read leaves a call for itself each time.
    int echoes = 0;
    for (Handler.Left left; (left = handler.nextLeft(update, at)) != null; ) {
      echoes = left.thread == update.thread ? echoes + 1 : 0;
      if (echoes >= Update.MAX_NESTING && handler instanceof Reaction.Trigger) {
        update.fail(Update.runaway("an input of " + ((Reaction.Trigger) handler).name()));
      } else {
        run(handler, calls[at], left.value);
      }
    }
  }
}
