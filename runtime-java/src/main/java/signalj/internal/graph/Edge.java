package signalj.internal.graph;

import java.lang.ref.WeakReference;

/**
 * A dependency. It is always among the inputs of its dependent, and while it is attached also in
 * the list of {@link Node#observers}, whose first edge has the last as its previous one.
 */
final class Edge {
  static final Edge[] NONE = {};

  final Node from;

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

  // These two make no call, so an overflow of the stack cannot leave one half done.

  void attach(Object to) {
    Edge first = from.observers;
    target = to;
    if (first == null) {
      previous = this;
      from.observers = this;
      return;
    }
    previous = first.previous;
    first.previous = this;
    if (to instanceof Derived) {
      previous.next = this;
    } else {
      next = first;
      from.observers = this;
    }
  }

  void detach() {
    Edge first = from.observers;
    if (this == first) {
      from.observers = next;
    } else {
      previous.next = next;
    }
    (next == null ? first : next).previous = previous;
    target = null;
    previous = null;
    next = null;
  }
}
