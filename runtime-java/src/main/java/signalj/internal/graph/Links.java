package signalj.internal.graph;

import static signalj.internal.graph.Node.HELD;
import static signalj.internal.graph.Node.WATCHED;

import java.lang.ref.WeakReference;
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
    if (node.handlers != null || (node.observers != null && node.observers.previous.to != null)) {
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

  /**
   * Each node stays in the list until all are done, so that this can be cut short and repeated. All
   * are raised before any is lowered, or the two could chase each other round a cycle.
   */
  void drain() {
    while (pending.size != 0) {
      Cycles cycles = (Cycles) hold.network.cycles;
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
      if (cycles != null) {
        cycles.release(this);
      }
    }
  }

  void moveTo(Derived node, int level) {
    for (Edge edge = node.inputs; edge != null; edge = edge.nextInput) {
      move(edge, edge.from, level);
    }
    if (node.is(Node.HAS_PARTS) && node.is(HELD) != (level == HELD)) {
      node.gate().held = level == HELD ? node : null;
      for (PartLink link : node.partLinks(false)) {
        attach(link, link.from);
      }
    }
    if (level == IDLE) {
      node.checked = node.checked >= node.doubted ? hold.clock : node.checked;
      node.flags |= Node.UNGUARDED;
      node.doubted = Derived.ALWAYS;
      forgetValue(node);
    } else if (node.doubted == Derived.ALWAYS) {
      node.doubted = hold.clock;
      node.flags &= ~Node.MARKED;
    }
    node.flags = (node.flags & ~(WATCHED | HELD)) | level;
  }

  /** No later read takes an uncached value, but the running one may be about to. */
  private void forgetValue(Derived node) {
    if (!node.is(Node.CACHED | Node.DISTINCT)
        && node.reference != null
        && (hold.evaluations == null || node.era != context.pass.era)) {
      hold.forget();
      node.era = 0;
      node.reference = null;
    }
  }

  /** Has an edge lead from a node, and attaches it at a level. */
  private void move(Edge edge, Node from, int level) {
    move(edge, from, level == IDLE ? null : level == HELD ? edge : twin(edge.to, from), level);
  }

  /** The gate keeps a node alive for its sources, but a derived input must know that it is held. */
  void attach(PartLink link, Node from) {
    Derived held = ((PartLink.Gate) link.dependent).held;
    if (from == null) {
      detach(link);
      return;
    }
    boolean isStrong = held != null && from instanceof Derived;
    if (!isStrong) {
      link.untilSweep = countOnTo(from);
    }
    link.to = isStrong ? held : null;
    move(link, from, link, isStrong ? HELD : WATCHED);
  }

  private void move(Link edge, Node from, Link listed, int level) {
    Node old = edge.listed() == null ? null : edge.from;
    if (old instanceof Derived && old.handlers == null) {
      pending.push((Derived) old);
    }
    if (listed != null && from instanceof Derived && levelOf(from) < level) {
      pending.push((Derived) from);
    } else if (listed != null && from.observers == null && from instanceof Source) {
      context.observes(from, edge instanceof PartLink ? 1 : 0);
      if (!((Source) from).setObserved(true) && edge.to != null) {
        edge.to.flags |= Node.DIRTY;
      }
    }
    edge.move(from, listed);
    if (old instanceof Source && old.observers == null) {
      ((Source) old).setObserved(false);
    }
  }

  private Link twin(Derived node, Node from) {
    Link known = node.inputs == null ? null : node.inputs.listed();
    Link.Weak twin =
        new Link.Weak(
            from,
            known instanceof Link.Weak ? ((Link.Weak) known).dependent : new WeakReference<>(node));
    twin.untilSweep = countOnTo(from);
    return twin;
  }

  void detach(Link link) {
    move(link, link.from, null, IDLE);
  }

  /**
   * Gives what the next weak link from a node is to count. At 0 it sweeps, since a node that is
   * never updated would otherwise keep the links of collected dependents.
   */
  private char countOnTo(Node node) {
    if (node.observers instanceof Link.Weak && ((Link.Weak) node.observers).untilSweep > 0) {
      return (char) (((Link.Weak) node.observers).untilSweep - 1);
    }
    int living = 0;
    for (Link edge = node.observers, next; edge != null && edge.to == null; edge = next) {
      next = edge.next;
      if (edge.dependent() == null) {
        detach(edge);
      } else {
        living++;
      }
    }
    return (char) Math.min(living / 2 + SWEEP_SLACK, Character.MAX_VALUE);
  }

  /** Gives a node the inputs that {@link Derived#findNamed} has found. */
  void name(Derived node, Node[] inputs) {
    boolean isOpen = inputs.length > 0 && inputs[inputs.length - 1] == null;
    replace(node, node.inputs, inputs, inputs.length - (isOpen ? 1 : 0), true);
    node.flags &= ~(Node.UNPREPARED | (isOpen ? Node.FIXED | Node.NEVER_BLOCKS : 0));
  }

  /** Lets go of a node's inputs for good. */
  void cutOff(Derived node) {
    replace(node, node.inputs, null, 0, false);
  }

  /** Makes what a node has read its inputs, perhaps beside the old ones. */
  void relink(Derived node, Reads reads, boolean keepsOld) {
    Edge rest = keepsOld ? null : reads.rest();
    replace(node, rest, reads.others, reads.count, false);
    reads.clear();
  }

  /** Replaces the edges from one on by edges from some nodes, and leaves out repeated ones. */
  private void replace(Derived node, Edge rest, Node[] inputs, int count, boolean areNamed) {
    Edge last = null;
    Edge edge = node.inputs;
    int total = count;
    for (; edge != rest && edge != null; edge = edge.nextInput) {
      last = edge;
      total++;
    }
    int fresh = count;
    if (!areNamed && total > Reads.FEW) {
      // No call comes between these loops, since it could overflow and leave a node flagged.
      for (Edge kept = node.inputs; kept != edge; kept = kept.nextInput) {
        kept.from.flags |= Node.SEEN;
      }
      fresh = 0;
      for (int i = 0; i < count; i++) {
        if ((inputs[i].flags & Node.SEEN) == 0) {
          inputs[i].flags |= Node.SEEN;
          inputs[fresh++] = inputs[i];
        }
      }
      for (Edge kept = node.inputs; kept != edge; kept = kept.nextInput) {
        kept.from.flags &= ~Node.SEEN;
      }
      for (int i = 0; i < fresh; i++) {
        inputs[i].flags &= ~Node.SEEN;
      }
    }
    int level = levelOf(node);
    for (int i = 0; i < fresh; i++) {
      Node input = inputs[i];
      if (edge == null) {
        edge = areNamed ? new Edge.Named(input, node) : new Edge(input, node);
        move(edge, input, level);
        if (last == null) {
          node.inputs = edge;
        } else {
          last.nextInput = edge;
        }
      } else if (edge.from != input) {
        move(edge, input, level);
      }
      last = edge;
      edge = edge.nextInput;
    }
    if (last == null) {
      node.inputs = null;
    } else if (edge != null) {
      last.nextInput = null;
    }
    for (; edge != null; edge = edge.nextInput) {
      detach(edge);
    }
    if (pending.size != 0) {
      drain();
    }
  }
}
