package signalj.internal;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** A signal that is assigned. Its value lives in the woven class's field. */
public class Source extends Node {
  private static final Handler NOBODY = new Handler();
  private static final AtomicReferenceFieldUpdater<Source, Handler> SOLE_HANDLER =
      AtomicReferenceFieldUpdater.newUpdater(Source.class, Handler.class, "soleHandler");

  /** Its only observer if that is a handler, or a closed one if it has none. Otherwise null. */
  private volatile Handler soleHandler;

  /** Makes the node of a field of {@code owner}, or of a static field if that is null. */
  public Source(Object owner, String name, char type) {
    super(owner, name, type);
  }

  @Override
  final boolean isDirect() {
    return true;
  }

  @Override
  final void changed() {
    Handler sole = dependents.isEmpty() ? handlers.only(NOBODY) : null;
    if (sole != soleHandler) {
      SOLE_HANDLER.lazySet(this, sole);
    }
    super.changed();
  }

  /** Runs the update for a value that has just been stored in a field of {@code target}. */
  public void assigned(Object target, long bits, Object reference) {
    if (!belongsTo(target)) {
      return; // The target is a clone that still holds the original's node.
    }
    Visit last = visit;
    if (last == null || !last.context.isIdle()) {
      assignedInAnyState(bits, reference);
      return;
    }
    Handler sole = soleHandler;
    Parcel parcel = last.parcel();
    if (sole == null || parcel.nesting != 0) {
      last.context.update.run(this, last, bits, reference);
      return;
    }
    // There is nothing to put in order, and nobody waits for the value.
    parcel.nesting = 1;
    try {
      sole.call(type, bits, reference);
    } finally {
      parcel.releaseLast();
    }
  }

  private void assignedInAnyState(long bits, Object reference) {
    Context context = context();
    if (context.inPass()) {
      // The definition may itself have just made an observer, whose edges are still to come.
      Context.runUntracked(context.links::settle);
      if (isObserved()) {
        Cache.dropDownstreamOf(this);
        throw new IllegalStateException(
            "a definition assigned " + name + ", which has handlers or dependents");
      }
    } else if (context.batch != null) {
      context.batch.add(this, bits, reference);
    } else {
      // An effect may be running, and what the update reads is not its dependency.
      Reader outerReader = context.reader;
      Visit last = visit;
      context.setReader(null);
      try {
        context.update.run(
            this, last != null && last.context == context ? last : null, bits, reference);
      } finally {
        context.setReader(outerReader);
      }
    }
  }
}
