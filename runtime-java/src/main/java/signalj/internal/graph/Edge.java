package signalj.internal.graph;

import java.lang.ref.WeakReference;

/**
 * A dependency. It is always among the inputs of its dependent. While it is attached, it or a weak
 * twin is also in the list of {@link Node#observers}, whose first has the last as its previous one.
 */
class Edge {
  /** Its input is settled even if the dependent is not going to read it. */
  static final class Named extends Edge {
    Named(Node from, Derived to) {
      super(from, to);
    }
  }

  /** Stands in for an edge, which would keep its dependent alive. */
  static final class Weak extends Edge {
    final WeakReference<Derived> dependent;

    /** In the first of a list: how many more may come before the dead ones are swept out. */
    int untilSweep;

    Weak(Node from, WeakReference<Derived> dependent) {
      super(from, null);
      this.dependent = dependent;
    }
  }

  Node from;

  /** Null in a weak twin. */
  final Derived to;

  Edge nextInput;

  /** Its neighbours in the list. If it is not there itself, the next is its twin or null. */
  Edge previous;

  Edge next;

  Edge(Node from, Derived to) {
    this.from = from;
    this.to = to;
  }

  /** What stands for it in the list, or null. */
  final Edge listed() {
    return previous != null ? this : next;
  }

  /** For one in the list. Null if that has been collected. */
  final Derived dependent() {
    return to != null ? to : ((Weak) this).dependent.get();
  }

  /**
   * Has it lead from a node, and be listed there as itself, a twin, or for null not at all. It
   * makes no call, so no overflow can cut it short.
   */
  final void move(Node newFrom, Edge listed) {
    Edge old = previous != null ? this : next;
    if (old != null) {
      Edge first = from.observers;
      if (old == first) {
        from.observers = old.next;
      } else {
        old.previous.next = old.next;
      }
      if (old != first || old.next != null) {
        (old.next == null ? first : old.next).previous = old.previous;
      }
      next = null;
    }
    if (from != newFrom) {
      from = newFrom;
    }
    if (listed != this) {
      previous = null;
      next = listed;
    }
    Edge first = newFrom.observers;
    if (listed != null && first == null) {
      if (listed.previous != listed) {
        listed.previous = listed;
      }
      newFrom.observers = listed;
    } else if (listed != null) {
      listed.previous = first.previous;
      first.previous = listed;
      if (listed == this) {
        previous.next = this;
      } else {
        listed.next = first;
        newFrom.observers = listed;
      }
    }
  }
}
