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
    protected void call(int type, long bits, Object reference) {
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
    Context context = Contexts.current();
    Reads reads = context.beginReads(this);
    if (trigger.hasBacklog()) {
      trigger.dropBacklog();
    }
    isDue = false;
    RUNNING.lazySet(this, 1);
    Failures failures = null;
    Reader outerReader = context.reader;
    Object outerScope = context.scope;
    context.enter();
    try {
      context.setReader(reads);
      context.scope = scope;
      body.run();
    } catch (Throwable failure) {
      failures = Failures.add(null, failure);
    } finally {
      context.reader = outerReader;
      Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : outerReader.tracks;
      context.scope = outerScope;
      if (--context.uses == 0 && context.isGuest) {
        Contexts.countGuest(-1);
      }
    }
    try {
      // Also with the same inputs, it may have seen a value that a batch will undo.
      if (reads.expected != null || reads.isOutdated()) {
        boolean isCutShort = failures != null && failures.first instanceof VirtualMachineError;
        context.nextUpdate().run(context, this, update -> link(context, update, reads, isCutShort));
      }
    } catch (Throwable failure) {
      failures = Failures.add(failures, failure);
    }
    RUNNING.lazySet(this, 0);
    if (reads.expected != null) {
      reads.clear();
    }
    reads.effect = null;
    context.catchUp();
    Failures.throwIfAny(failures);
  }

  private void link(Context context, Update update, Reads reads, boolean keepsOld) {
    Hold hold = context.hold;
    int before;
    do {
      before = hold.losses;
      hold.own(this, true);
      for (Edge edge = inputs; edge != reads.rest() && edge != null; edge = edge.nextInput) {
        refresh(context, edge.from);
      }
      for (int i = 0; i < reads.count; i++) {
        refresh(context, reads.others[i]);
      }
    } while (before != hold.losses);
    hold.activity++;
    if (handlers != null) {
      flags |= reads.isOutdated() ? DIRTY : 0;
      context.links.relink(this, reads, keepsOld);
      boolean isOutdated = is(DIRTY);
      checked = hold.clock;
      flags &= ~(DIRTY | MARKED);
      if (isOutdated) {
        update.announce(this);
      }
    }
  }

  /** No assignment has marked an input that nothing observes yet. */
  private static void refresh(Context context, Node input) {
    context.hold.own(input, true);
    if (input instanceof Derived && !((Derived) input).isClean()) {
      context.pass.settleAlone((Derived) input, Pass.Purpose.CHECK, 0);
    }
  }
}
