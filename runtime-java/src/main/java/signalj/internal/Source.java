package signalj.internal;

/** A signal that is assigned. Its value lives in the woven class's field. */
public class Source extends Node {
  /** The ticket of the definition during which it last got its first observer. */
  private int observedSince;

  /** An evaluation that makes no edges has read it. */
  private boolean isNoted;

  /** Its only handler is being called without a context. Threads may race for this hint. */
  boolean isCalling;

  /** Makes the node of a field of {@code owner}, or of a static field if that is null. */
  public Source(Object owner, String name, char type) {
    super(owner, name, type);
  }

  /** Reports a read that is about to happen. */
  public final void report() {
    Context context = Contexts.active();
    if (context != null && context.mode == Context.LINKING) {
      context.innermost.read(context, this);
    } else if (context != null && context.mode == Context.NOTING && !isNoted) {
      isNoted = true;
    }
  }

  /** A definition may assign what nobody observed before it began. This needs the lock. */
  final void gainsObserver(Context context) {
    if (!isObserved()) {
      observedSince = context == null ? 0 : context.ticket;
    }
  }

  /** Whoever becomes its observer after this has answered no will see the value that was stored. */
  final boolean hasObserver() {
    Lock lock = lock();
    boolean observed = dependents != null || handlers != null;
    lock.locked = false;
    return observed;
  }

  /** Runs the update for a value that has just been stored in a field of {@code target}. */
  public void assigned(Object target, long bits, Object reference) {
    if (!belongsTo(target)) {
      return; // The target is a clone that still holds the original's node.
    }
    Context active = Contexts.active();
    if (active == null && dependents == null && !isCalling && callAlone(bits, reference)) {
      return;
    }
    Context context = Context.enter(active);
    try {
      announce(context, bits, reference);
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  /** With at most one handler and nothing else, there is no order and nobody waits for a value. */
  private boolean callAlone(long bits, Object reference) {
    Lock lock = lock();
    Handler only = handlers;
    boolean isAlone = dependents == null && (only == null || only.older == null);
    try {
      lock.unlock();
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
    if (isAlone && only != null) {
      isCalling = true;
      try {
        only.call(type, bits, reference);
      } finally {
        isCalling = false;
      }
    }
    return isAlone;
  }

  private void announce(Context context, long bits, Object reference) {
    if (context.depth != 0) {
      context.linksAll |= isNoted;
      if (context.isInDefinition() && isObserved() && observedSince != context.ticket) {
        context.marker.lockAndFlood(this);
        throw new IllegalStateException(
            "a definition assigned " + name + ", which has handlers or dependents");
      }
    }
    if (context.batch != null && context.batch.isOpen(context)) {
      context.batch.add(context, this, bits, reference);
      return;
    }
    int first = context.sources.size();
    Update.assign(context, this, bits, reference);
    Failures.throwIfAny(Update.run(context, first, null, null));
  }
}
