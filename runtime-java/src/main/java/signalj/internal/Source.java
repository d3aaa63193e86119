package signalj.internal;

/** A signal that is assigned. Its value lives in the woven class's field. */
public class Source extends Node {
  /** Makes the node of a field of {@code owner}, or of a static field if that is null. */
  public Source(Object owner, String name, char type) {
    super(owner, name, type);
  }

  @Override
  final boolean isDirect() {
    return true;
  }

  /** Runs the update for a value that has just been stored in a field of {@code target}. */
  public void assigned(Object target, long bits, Object reference) {
    if (!belongsTo(target)) {
      return; // The target is a clone that still holds the original's node.
    }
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
      context.update.run(this, bits, reference);
    }
  }
}
