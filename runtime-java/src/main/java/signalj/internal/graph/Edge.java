package signalj.internal.graph;

import java.lang.ref.WeakReference;

/**
 * A dependency. It is always among the inputs of its dependent, and while it is attached also in
 * the list of {@link Node#observers}, whose first edge has the last as its previous one.
 */
final class Edge {
  static final Edge[] NONE = {};

  Node from;

  /** The version of {@link #from} that the dependent has seen. */
  int seen;

  /** The dependent, or a weak reference to it. Null unless it is attached. */
  Object target;

  Edge previous;
  Edge next;

  Edge(Node from) {
    this.from = from;
  }

  boolean isOutdated() {
    return seen != from.version;
  }

  boolean isStrong() {
    return target instanceof Derived;
  }

  /** Null if that has been collected, or if it is not attached. */
  Derived dependent() {
    Object to = target;
    return (Derived) (to instanceof Derived || to == null ? to : ((WeakReference<?>) to).get());
  }

  /** Has it lead from a node to a target, which may be null. No overflow can cut that short. */
  void move(Node newFrom, Object newTarget) {
    if (target != null) {
      Edge first = from.observers;
      if (this == first) {
        from.observers = next;
      } else {
        previous.next = next;
      }
      if (this != first || next != null) {
        (next == null ? first : next).previous = previous;
      }
      next = null;
    }
    if (from != newFrom) {
      from = newFrom;
    }
    if (target != newTarget) {
      target = newTarget;
    }
    Edge first = newFrom.observers;
    if (newTarget == null) {
      previous = null;
    } else if (first == null) {
      if (previous != this) {
        previous = this;
      }
      newFrom.observers = this;
    } else {
      previous = first.previous;
      first.previous = this;
      if (newTarget instanceof Derived) {
        previous.next = this;
      } else {
        next = first;
        newFrom.observers = this;
      }
    }
  }
}
