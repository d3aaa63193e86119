package signalj.internal.graph;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import signalj.internal.owner.Hold;
import signalj.internal.value.Failures;
import signalj.internal.value.Values;

/**
 * The node of an effect. Its code runs among the handlers, without owning any network, and what it
 * has read is linked afterwards. If some of that has been updated meanwhile, it is due again.
 */
public abstract class Reaction extends Derived {
  private static final AtomicIntegerFieldUpdater<Reaction> RUNNING =
      AtomicIntegerFieldUpdater.newUpdater(Reaction.class, "running");

  /** Its only handler. */
  final class Trigger extends Handler {
    @Override
    protected void call(Object unused) {
      react();
    }

    @Override
    protected String nameIfAlone() {
      return "an input of " + name;
    }
  }

  private final Trigger trigger = new Trigger();
  private volatile int running;

  /** An update has listed a run that has not begun. */
  boolean isDue;

  /** Makes one that follows nothing until it has run. */
  protected Reaction(String name) {
    super(null, name, Values.REFERENCE, REACTION | HELD);
    flags &= ~DIRTY;
    doubted = 0;
    trigger.node = this;
    trigger.previous = trigger;
    handlers = trigger;
  }

  /** Hears that it is due. The calls never overlap or nest. */
  protected abstract void react();

  /** Whether a run is to come: one that an update has listed, or else one that is said to be. */
  protected final boolean isWaiting() {
    return trigger.hasBacklog() || (isDue && trigger.isClaimed());
  }

  final boolean isRunning() {
    return running != 0;
  }

  /** Follows nothing any more. */
  protected final void stop() {
    trigger.detach();
  }

  /** Runs code in a scope, and follows what that reads. Two such calls must not overlap. */
  protected final void track(Runnable body, Object scope) {
    Context context = Contexts.enter();
    try {
      Reads reads = context.spareReads == null ? new Reads(context, null) : context.spareReads;
      context.spareReads = null;
      reads.begin(this);
      isDue = false;
      if (trigger.hasBacklog()) {
        trigger.dropBacklog();
      }
      RUNNING.lazySet(this, 1);
      Failures failures = run(context, reads, body, scope);
      try {
        if (!reads.isUnchanged() || hasOutdatedInput()) {
          boolean isCutShort = failures != null && failures.first instanceof VirtualMachineError;
          context
              .nextUpdate()
              .settle(context, this, ALWAYS, () -> link(context, reads, isCutShort));
        }
      } catch (Throwable failure) {
        failures = Failures.add(failures, failure);
      }
      RUNNING.lazySet(this, 0);
      reads.end();
      context.spareReads = reads;
      context.catchUp();
      Failures.throwIfAny(failures);
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  private static Failures run(Context context, Reads reads, Runnable body, Object scope) {
    Reader outerReader = context.reader;
    Object outerScope = context.scope;
    try {
      context.setReader(reads);
      context.scope = scope;
      body.run();
      return null;
    } catch (Throwable failure) {
      return Failures.add(null, failure);
    } finally {
      context.reader = outerReader;
      Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : outerReader.tracks;
      context.scope = outerScope;
    }
  }

  /** It may have seen a value from the middle of a batch that will undo it. */
  private boolean hasOutdatedInput() {
    for (Edge edge : inputs) {
      if (edge.isOutdated()) {
        return true;
      }
    }
    return false;
  }

  private void link(Context context, Reads reads, boolean keepsOld) {
    Hold hold = context.hold;
    int before;
    do {
      before = hold.losses;
      for (int i = 0; i < reads.count; i++) {
        hold.own(reads.others[i], true);
      }
      hold.own(this, true);
    } while (before != hold.losses);
    if (handlers != null) {
      context.links.relink(this, reads, keepsOld);
      checked = 0;
      doubted = hold.clock;
    }
  }
}
