package signalj.internal.graph;

import java.lang.ref.WeakReference;

/**
 * A dependency of one part of a node that has too many to check them all. An assignment that comes
 * this way tells the node the part's number. Only the node's own evaluation attaches and detaches.
 */
public final class PartLink extends Link.Weak {
  /** Leads from all links of a node to it, so that one store makes them strong or weak. */
  public static final class Gate extends WeakReference<Derived> {
    /** The node while it leads to a handler, and else null. */
    Derived held;

    /** Makes the one of a node. */
    public Gate(Derived whole) {
      super(whole);
    }
  }

  final int part;

  /** Makes one that is not attached. */
  public PartLink(Gate gate, int part) {
    super(null, gate);
    this.part = part;
  }

  /** What it leads from. */
  public Node input() {
    return from;
  }

  /** Has it lead from a node in the same network, or for null from none. */
  public void attach(Context context, Node input) {
    context.links.attach(this, input);
  }

  /** Whether so many others follow a node. */
  public static boolean hasObservers(Node node, int count) {
    Link link = node.observers;
    for (int i = 1; i < count && link != null; i++) {
      link = link.next;
    }
    return link != null;
  }
}
