package signalj.internal;

/** When one value may stand for another without an update. */
public final class Sameness {
  private Sameness() {}

  /** By {@code equals}, unless they hold different signals: who read the old one follows those. */
  static boolean ofValues(Object old, Object next) {
    return holds(old, next, false);
  }

  /** Likewise, and nothing may tell them apart later, since a view goes on showing the old one. */
  public static boolean ofElements(Object old, Object next) {
    return holds(old, next, true);
  }

  private static boolean holds(Object old, Object next, boolean isStrict) {
    if (old == next || old == null || next == null) {
      return old == next;
    }
    if (old instanceof String || old instanceof Number || old instanceof Boolean) {
      return old.equals(next);
    }
    if (Live.isOne(old) || Live.isOne(next)) {
      return false;
    }
    Context context = Context.enter();
    int outerMode = context.mode;
    int collectionReads = context.collectionReads;
    try {
      // Only its reads give away a wrapper of a signal collection.
      context.setMode(Context.NOTING);
      return old.equals(next)
          && Twins.stayAlike(old, next, isStrict)
          && context.collectionReads == collectionReads;
    } catch (RuntimeException failure) {
      // The value is stored by now, so the update has to go on.
      Failures.reportUncaught(failure);
      return false;
    } finally {
      context.mode = outerMode;
      Contexts.FLAGS[context.flagAt] = outerMode & Context.REPORTS;
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }
}
