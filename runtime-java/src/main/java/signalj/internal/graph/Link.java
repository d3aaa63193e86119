package signalj.internal.graph;

import java.lang.ref.WeakReference;

/**
 * An entry in the list of {@link Node#observers}, whose first has the last as its previous one. The
 * weak ones come before the strong ones.
 */
class Link {
  /** One that does not keep its dependent alive, unless {@link #to} is set. */
  static class Weak extends Link {
    final WeakReference<Derived> dependent;

    /** In the first of a list: how many more may come before the dead ones are swept out. */
    char untilSweep;

    Weak(Node from, WeakReference<Derived> dependent) {
      super(from, null);
      this.dependent = dependent;
    }
  }

  Node from;

  /** Null if it is weak. */
  Derived to;

  /** Its neighbours in the list. If it is not there itself, the next is its weak twin or null. */
  Link previous;

  Link next;

  Link(Node from, Derived to) {
    this.from = from;
    this.to = to;
  }

  /** What stands for it in the list, or null. */
  final Link listed() {
    return previous != null ? this : next;
  }

  /** Null if that has been collected. */
  final Derived dependent() {
    return to != null ? to : ((Weak) this).dependent.get();
  }

  /**
   * Has it lead from a node, and be listed there as itself, a twin, or for null not at all. It
   * makes no call, so no overflow can cut it short.
   */
  final void move(Node newFrom, Link listed) {
    Link old = previous != null ? this : next;
    if (old != null) {
      Link first = from.observers;
      if (old == first) {
        from.observers = old.next;
        if (old instanceof Weak && old.next instanceof Weak) {
          ((Weak) old.next).untilSweep = ((Weak) old).untilSweep;
        }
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
    Link first = newFrom.observers;
    if (listed != null && first == null) {
      if (listed.previous != listed) {
        listed.previous = listed;
      }
      newFrom.observers = listed;
    } else if (listed != null) {
      listed.previous = first.previous;
      first.previous = listed;
      if (listed.to != null) {
        previous.next = this;
      } else {
        listed.next = first;
        newFrom.observers = listed;
      }
    }
  }
}
