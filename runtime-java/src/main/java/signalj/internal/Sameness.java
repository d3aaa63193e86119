package signalj.internal;

/** When one value may stand for another without an update. */
public final class Sameness {
  private Sameness() {}

  /** By {@code equals}, but two signal collections go their own ways however equal they are now. */
  static boolean ofValues(Object old, Object next) {
    if (old == next || old == null || next == null) {
      return old == next;
    }
    if (old instanceof String || old instanceof Number || old instanceof Boolean) {
      return old.equals(next);
    }
    if (Live.isOne(old) || Live.isOne(next)) {
      return false;
    }
    try {
      return Context.untracked(() -> old.equals(next));
    } catch (RuntimeException failure) {
      // The value is stored by now, so the update has to go on.
      Failures.reportUncaught(failure);
      return false;
    }
  }

  /**
   * Likewise, and so do two elements with signals, since whoever read the old one follows those.
   */
  public static boolean ofElements(Object old, Object next) {
    return old == next || (ofValues(old, next) && !Announcement.hasSignals(old.getClass()));
  }
}
