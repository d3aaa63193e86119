package signalj.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One call of a view's function, with dependencies of its own. It is no node: its edges lead to the
 * view, and name it by a number, so that they keep nothing of a view that is dropped.
 */
class Cell {
  private static final VarHandle IS_DUE =
      Lock.field(MethodHandles.lookup(), "isDue", boolean.class);

  /** An edge of a cell. */
  static final class Link extends Edge {
    final int cell;

    Link(Node from, int cell) {
      super(from);
      this.cell = cell;
    }
  }

  // Guarded by the network's lock.
  /** Its place in {@link Cells}, or 0 while it has had no edge. */
  int number;

  Edge[] edges = Edge.NONE;
  Doubt doubt;

  /** An update has reached it since the view's worker last looked. */
  boolean isPending;

  // Written by the view's worker.
  /** It is about to be evaluated, or is being evaluated. */
  volatile boolean isDue;

  boolean isDropped;

  final void setDue(boolean due) {
    IS_DUE.setRelease(this, due);
  }
}
