package signalj.internal;

import java.lang.ref.WeakReference;

/**
 * A dependency. Its dependent lists it in an array. While it is attached, it is also in the list of
 * the node that it leads from. No method makes a call once it has changed something, so an overflow
 * of the stack cannot leave one half done.
 */
class Edge {
  static final Edge[] NONE = {};

  final Node from;

  /** The dependent if that is held, or else a weak reference to it. Null unless attached. */
  private Object target;

  Edge older;
  private Edge newer;

  /** The level with which {@link #from} counts it. */
  byte level;

  /** It belongs to an evaluation that is under way, and not yet to the dependent. */
  boolean provisional;

  /** Set only within a commit. */
  boolean kept;

  Edge(Node from) {
    this.from = from;
  }

  final boolean isAttached() {
    return target != null;
  }

  /** Null if that has been collected, or if it is not attached. */
  final Dependent dependent() {
    Object to = target;
    return (Dependent) (to == null || to instanceof Dependent ? to : ((WeakReference<?>) to).get());
  }

  /** Attaches it if it is not, and gives it the dependent's level. */
  final void attach(Dependent dependent, byte newLevel) {
    Object to = newLevel == Dependent.HELD ? dependent : dependent.weakSelf();
    count(newLevel);
    if (target == null) {
      Edge newest = from.dependents;
      if (newest != null) {
        older = newest;
        newest.newer = this;
      }
      from.dependents = this;
    }
    target = to;
  }

  final void detach() {
    if (target == null) {
      return;
    }
    count(Dependent.IDLE);
    if (from instanceof Dependent && ((Dependent) from).lead == this) {
      ((Dependent) from).lead = older;
    }
    if (newer == null) {
      from.dependents = older;
    } else {
      newer.older = older;
    }
    if (older != null) {
      older.newer = newer;
    }
    older = null;
    newer = null;
    target = null;
  }

  private void count(byte newLevel) {
    if (newLevel != level && from instanceof Dependent) {
      Dependent node = (Dependent) from;
      node.watchers += (newLevel & Dependent.WATCHED) - (level & Dependent.WATCHED);
      node.holders += newLevel / Dependent.HELD - level / Dependent.HELD;
    }
    level = newLevel;
  }
}
