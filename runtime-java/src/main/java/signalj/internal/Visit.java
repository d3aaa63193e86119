package signalj.internal;

import java.util.ArrayList;
import java.util.List;

/** All that one pass works out about one node. No other thread sees it, and it is reused. */
final class Visit extends Evaluation {
  static final int NONE = -1;

  // The states.
  static final byte FRESH = 0;
  static final byte RUNNING = 1;

  /** It has a value or a failure, but no edge vouches for them. */
  static final byte UNLINKED = 2;

  static final byte LINKED = 3;

  // The flags.
  /** It is in the update's order. */
  static final int MARKED = 1;

  /** A signal that it depends on has been updated. */
  static final int UPDATED = 2;

  /** It waits for its turn. */
  static final int QUEUED = 4;

  /** The gates upstream of it have taken their steps. */
  static final int RESOLVED = 8;

  /** An operator has taken its step, a distinct composite has let it pass, or an effect has run. */
  static final int STEPPED = 16;

  /** It is on the list of those whose handlers are to run. */
  static final int LISTED = 32;

  static final int SORTED = 64;

  /** A static initializer has updated or read it while it was being evaluated. */
  static final int SUPERSEDED = 128;

  /** The source has run into the limit of nesting. */
  static final int RUNAWAY = 256;

  /** The source's assignment has reached all that depends on it. */
  static final int ANNOUNCED = 512;

  /** Somebody relies on its evaluation to leave the right edges. */
  static final int HAS_DUTY = 1024;

  /** It has been overtaken and is evaluated once more, but no oftener, or it could starve. */
  static final int RETRIED = 2048;

  /** It is resolved only so far as to know that it is updated. */
  static final int HAS_UNRESOLVED = 4096;

  /** It counts among the steps that a distinct composite expects. */
  static final int OWES_STEP = 8192;

  /** A distinct composite's value is right, or a step will follow that knows who has seen it. */
  static final int IS_VOUCHED_FOR = 16384;

  private static final int HAS_CELL_INPUTS = 32768;

  /** The pass has found it to be a member of a cycle. */
  static final int ON_CYCLE = 1 << 16;

  /** What lies beyond this gate has been put in doubt since an update last reached it. */
  static final int HAS_DOUBTED = 1 << 17;

  /** The gates upstream of it are taking their steps. */
  static final int RESOLVING = 1 << 18;

  /** Of a pass's first visit: the pass has come upon a loop of edges. */
  static final int HAS_LOOP = 1 << 19;

  final int index;

  /** What leads from its node to it. */
  final int hint;

  byte state;
  int flags;

  /** The index of the next visit in the update's order. */
  int next;

  /** A source's updates in progress, a distinct composite's passes, or a sort's next edge. */
  int counter;

  /** Where the walk that marks goes on when it comes back from this node. */
  Edge cursor;

  /** The visit of an enclosing pass to the same node. */
  Visit outer;

  /** The node's handlers when it was marked: null, one, or an array. */
  Object handlers;

  Throwable failure;

  /** For a view: the composites and operators of this pass on which its cells depend. */
  private List<Node> cellInputs;

  Visit(int index, int hint) {
    this.index = index;
    this.hint = hint;
  }

  boolean is(int flag) {
    return (flags & flag) != 0;
  }

  void addCellInput(Node from) {
    if (from instanceof Dependent) {
      cellInputs = is(HAS_CELL_INPUTS) ? cellInputs : new ArrayList<>();
      flags |= HAS_CELL_INPUTS;
      cellInputs.add(from);
    }
  }

  /** One of the nodes that it has to come after, or null beyond the last. */
  Node input(int position) {
    Edge[] edges = ((Dependent) node).edgesOrNone();
    if (position < edges.length) {
      return edges[position].from;
    }
    int rest = position - edges.length;
    return is(HAS_CELL_INPUTS) && rest < cellInputs.size() ? cellInputs.get(rest) : null;
  }

  /** It needs the lock. */
  void takeHandlers(Node marked) {
    Object all = marked.handlers == null ? null : marked.handlers.withOlder();
    if (handlers != all) {
      handlers = all;
    }
  }

  /** Lets go of all that its last pass has left in it, other than the node. */
  void clear() {
    release();
    if (handlers != null || reference != null) {
      handlers = null;
      reference = null;
    }
    if (failure != null || cursor != null || outer != null || cellInputs != null) {
      cellInputs = null;
      failure = null;
      cursor = null;
      outer = null;
    }
  }

  Visit result() {
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return this;
  }

  Object boxed() {
    return Values.box(node.type, bits, reference);
  }

  /** Gives its value to the handlers of enclosing updates that are still waiting. */
  void passOutward() {
    outer.flags |= outer.state == RUNNING ? SUPERSEDED : 0;
    Visit waiting = outer;
    while (waiting != null && !waiting.is(MARKED)) {
      waiting = waiting.outer;
    }
    if (waiting == null) {
      return;
    }
    waiting.flags |= flags & RUNAWAY;
    if (is(UPDATED) && state >= UNLINKED && waiting.state >= UNLINKED) {
      waiting.set(bits, reference);
      waiting.failure = failure;
    }
  }
}
