package signalj.internal.graph;

import static signalj.internal.graph.Node.HELD;
import static signalj.internal.graph.Node.WATCHED;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import signalj.internal.owner.Hold;
import signalj.internal.value.Stack;

/**
 * Changes the shape of the graph, for the owner of a network. A node's edges are attached strongly
 * if it is {@link Node#HELD}, that is, leads to a handler. They are attached weakly if it is only
 * {@link Node#WATCHED}, since it leads to an anchored node, and otherwise not at all.
 */
final class Links {
  static final int IDLE = 0;
  private static final int SWEEP_SLACK = 8;

  private final Context context;
  private final Hold hold;

  /** The nodes whose level may be wrong. Whoever takes over from a broken hold sees to them. */
  final Stack<Derived> pending = new Stack<>();

  Links(Context context, Hold hold) {
    this.context = context;
    this.hold = hold;
    hold.repairs = pending;
  }

  private static int levelOf(Node node) {
    return node.flags & (WATCHED | HELD);
  }

  private static int wantedLevel(Derived node) {
    if (node.is(Node.PART)) {
      Derived whole = ((Part) node).whole;
      return whole == null ? IDLE : Math.max(WATCHED, levelOf(whole));
    } else if (node.handlers != null
        || (node.observers != null && node.observers.previous.isStrong())) {
      return HELD;
    }
    return node.observers != null || node.is(Node.ANCHORED) ? WATCHED : IDLE;
  }

  /** Follows a change to a node's handlers or observers. */
  void adjust(Derived node) {
    pending.push(node);
    drain();
  }

  void repair(Stack<Derived> halfDone) {
    for (int i = 0; i < halfDone.size; i++) {
      moveTo(halfDone.get(i), wantedLevel(halfDone.get(i)));
    }
    drain();
  }

  void drain() {
    while (pending.size != 0) {
      Cycles cycles = (Cycles) hold.network.cycles;
      adjustPending(cycles);
      if (cycles != null) {
        cycles.release(this);
      }
    }
  }

  /**
   * Each node stays in the list until all are done, so that this can be cut short and repeated. All
   * are raised before any is lowered, or the two could chase each other round a cycle.
   */
  private void adjustPending(Cycles cycles) {
    for (int i = 0; i < pending.size; i++) {
      Derived node = pending.get(i);
      if (wantedLevel(node) > levelOf(node)) {
        moveTo(node, wantedLevel(node));
      }
    }
    for (int i = 0; i < pending.size; i++) {
      Derived node = pending.get(i);
      int wanted = wantedLevel(node);
      if (wanted < levelOf(node)) {
        moveTo(node, wanted);
      } else if (cycles != null && wanted == HELD && node.handlers == null) {
        cycles.suspect(node);
      }
    }
    pending.clear();
  }

  void moveTo(Derived node, int level) {
    Object target = targetFor(node, level);
    for (Edge edge : node.inputs) {
      move(edge, edge.from, target, level);
    }
    if (node.is(Node.HAS_PARTS) && (node.is(HELD) || level == HELD)) {
      node.forEachPart(pending::push);
    }
    if (level == IDLE) {
      node.checked = node.checked >= node.doubted ? hold.clock : node.checked;
      node.doubted = Derived.ALWAYS;
    } else if (node.doubted == Derived.ALWAYS) {
      node.doubted = hold.clock;
      node.flags &= ~Node.MARKED;
    }
    node.flags = (node.flags & ~(WATCHED | HELD)) | level;
  }

  private static Object targetFor(Derived node, int level) {
    if (level != WATCHED) {
      return level == HELD ? node : null;
    }
    Object known = node.inputs.length == 0 ? null : node.inputs[0].target;
    return known instanceof WeakReference ? known : new WeakReference<>(node);
  }

  /** Has an edge lead from a node, and attaches it unless the target is null. */
  private void move(Edge edge, Node from, Object target, int level) {
    Node old = edge.target == null ? null : edge.from;
    if (old instanceof Derived && old.handlers == null) {
      pending.push((Derived) old);
    }
    if (target != null && from instanceof Derived && levelOf(from) < level) {
      pending.push((Derived) from);
    } else if (target != null && from.observers == null && from instanceof Source) {
      context.observes(from);
      from.version += ((Source) from).setObserved(true) ? 0 : 1;
    }
    edge.move(from, target);
    if (old instanceof Source && old.observers == null) {
      ((Source) old).setObserved(false);
    }
    if (level == WATCHED && from.untilSweep-- == 0) {
      sweep(from);
    }
  }

  void detach(Edge edge) {
    move(edge, edge.from, null, IDLE);
  }

  /** A node that is never updated would otherwise keep the edges of collected dependents. */
  private void sweep(Node node) {
    int living = 0;
    for (Edge edge = node.observers, next; edge != null && !edge.isStrong(); edge = next) {
      next = edge.next;
      if (edge.dependent() == null) {
        detach(edge);
      } else {
        living++;
      }
    }
    node.untilSweep = (char) Math.min(living / 2 + SWEEP_SLACK, Character.MAX_VALUE);
  }

  /** Gives a node the inputs that {@link Derived#findNamed} has found. */
  void name(Derived node, Node[] inputs) {
    boolean isOpen = inputs.length > 0 && inputs[inputs.length - 1] == null;
    int count = inputs.length - (isOpen ? 1 : 0);
    replace(node, 0, inputs, null, count);
    node.named = (char) count;
    node.flags &= ~(Node.UNPREPARED | (isOpen ? Node.FIXED | Node.NEVER_BLOCKS : 0));
  }

  /** Lets go of a node's inputs for good. */
  void cutOff(Derived node) {
    node.named = 0;
    replace(node, 0, null, null, 0);
  }

  /** Makes what a node has read its inputs, perhaps beside the old ones. */
  void relink(Derived node, Reads reads, boolean keepsOld) {
    int kept = keepsOld ? node.inputs.length : reads.matched;
    int count = leaveOutRepeated(node.inputs, kept, reads);
    replace(node, kept, reads.others, reads.isOfDefinition() ? null : reads.versions, count);
  }

  /** It makes no call, which could overflow and leave a node flagged. */
  private static int leaveOutRepeated(Edge[] old, int kept, Reads reads) {
    Node[] nodes = reads.others;
    for (int i = 0; i < kept; i++) {
      old[i].from.flags |= Node.SEEN;
    }
    int count = 0;
    for (int i = 0; i < reads.count; i++) {
      if ((nodes[i].flags & Node.SEEN) == 0) {
        nodes[i].flags |= Node.SEEN;
        if (count++ != i) {
          reads.versions[count - 1] = reads.versions[i];
          nodes[count - 1] = nodes[i];
        }
      }
    }
    for (int i = 0; i < kept + count; i++) {
      (i < kept ? old[i].from : nodes[i - kept]).flags &= ~Node.SEEN;
    }
    return count;
  }

  /** Replaces the inputs from a place on. Without versions, the present ones have been seen. */
  private void replace(Derived node, int kept, Node[] inputs, int[] versions, int count) {
    Edge[] edges = node.inputs;
    int level = levelOf(node);
    Object target = targetFor(node, level);
    if (edges.length != kept + count) {
      Edge[] old = edges;
      edges = Arrays.copyOf(old, kept + count);
      for (int i = old.length; i < edges.length; i++) {
        edges[i] = new Edge(inputs[i - kept]);
        edges[i].seen = versions == null ? edges[i].from.version : versions[i - kept];
        edges[i].from.flags |= Node.LINKED;
        move(edges[i], edges[i].from, target, level);
      }
      node.inputs = edges;
      for (int i = edges.length; i < old.length; i++) {
        detach(old[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      Edge edge = edges[kept + i];
      Node from = inputs[i];
      if (edge.from != from) {
        edge.seen = versions == null ? from.version : versions[i];
        from.flags |= Node.LINKED;
        move(edge, from, target, level);
      }
    }
    if (pending.size != 0) {
      drain();
    }
  }
}
