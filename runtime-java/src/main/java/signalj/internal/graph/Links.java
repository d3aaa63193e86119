package signalj.internal.graph;

import static signalj.internal.graph.Node.HELD;
import static signalj.internal.graph.Node.WATCHED;

import java.lang.ref.WeakReference;
import java.util.Arrays;

/**
 * Changes the shape of the graph, for the owner of a network. A node's edges are attached strongly
 * if it is {@link Node#HELD}, that is, leads to a handler. They are attached weakly if it is only
 * {@link Node#WATCHED}, since it leads to an anchored node, and otherwise not at all.
 */
final class Links {
  static final int IDLE = 0;
  private static final int SWEEP_SLACK = 8;

  private final Hold hold;

  /** The nodes whose level may be wrong. Whoever takes over from a broken hold inherits them. */
  Stack<Derived> pending = new Stack<>();

  Links(Hold hold) {
    this.hold = hold;
  }

  static int levelOf(Node node) {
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

  void drain() {
    if (pending.size != 0) {
      drain(hold.clock);
      if (hold.network.cycles != null) {
        hold.network.cycles.release(this, hold.clock);
      }
    }
  }

  /**
   * Each node stays in the list until all are done, so that this can be cut short and repeated. All
   * are raised before any is lowered, or the two could chase each other round a cycle.
   */
  void drain(long clock) {
    for (int i = 0; i < pending.size; i++) {
      Derived node = pending.get(i);
      int wanted = wantedLevel(node);
      if (wanted > levelOf(node)) {
        moveTo(node, wanted, clock);
      }
    }
    for (int i = 0; i < pending.size; i++) {
      Derived node = pending.get(i);
      int wanted = wantedLevel(node);
      if (wanted < levelOf(node)) {
        moveTo(node, wanted, clock);
      } else if (wanted == HELD && node.handlers == null && node.network().cycles != null) {
        node.network().cycles.suspect(node);
      }
    }
    pending.clear();
  }

  void moveTo(Derived node, int level, long clock) {
    int old = levelOf(node);
    Object target = targetFor(node, level);
    for (Edge edge : node.inputs) {
      detach(edge);
      if (target != null) {
        attach(edge, target, level);
      }
    }
    if (old == HELD || level == HELD) {
      node.forEachPart(pending::push);
    }
    if (level == IDLE) {
      node.checked = node.checked >= node.doubted ? clock : node.checked;
      node.doubted = Derived.ALWAYS;
    } else if (old == IDLE) {
      node.doubted = clock;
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

  private void attach(Edge edge, Object target, int level) {
    Node from = edge.from;
    if (!(from instanceof Derived)) {
      if (from.observers == null) {
        Contexts.active().observes(from);
        from.version += ((Source) from).setObserved(true) ? 0 : 1;
      }
    } else if (levelOf(from) < level) {
      pending.push((Derived) from);
    }
    edge.attach(target);
    if (level == WATCHED && from.untilSweep-- == 0) {
      sweep(from);
    }
  }

  void detach(Edge edge) {
    if (edge.target != null) {
      if (edge.from instanceof Derived && edge.from.handlers == null) {
        pending.push((Derived) edge.from);
      }
      edge.detach();
      if (edge.from.observers == null && edge.from instanceof Source) {
        ((Source) edge.from).setObserved(false);
      }
    }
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

  /** Gives a node the edges of its named inputs. */
  void name(Derived node, Node[] inputs, int count) {
    Edge[] edges = new Edge[count];
    Arrays.setAll(edges, i -> new Edge(inputs[i]));
    replace(node, edges, 0);
    node.named = (char) count;
  }

  /** Lets go of a node's inputs for good. */
  void cutOff(Derived node) {
    node.named = 0;
    replace(node, Edge.NONE, 0);
  }

  /** Makes what a node has read its inputs, perhaps beside the old ones. */
  void relink(Derived node, Reads reads, boolean keepsOld) {
    Edge[] old = node.inputs;
    int kept = keepsOld ? old.length : reads.matched;
    reads.truncate(leaveOutRepeated(old, kept, reads));
    Edge[] edges = new Edge[kept + reads.count];
    boolean isSame = edges.length == old.length;
    for (int i = 0, candidate = 0; i < edges.length; i++) {
      Node from = i < kept ? old[i].from : reads.others[i - kept];
      // An edge that has only moved a little keeps its place among the observers.
      if (candidate + 1 < old.length && old[candidate + 1].from == from && i >= kept) {
        candidate++;
      }
      boolean isKnown = candidate < old.length && old[candidate].from == from;
      edges[i] = isKnown ? old[candidate++] : new Edge(from);
      isSame &= isKnown && candidate == i + 1;
      if (!isKnown) {
        edges[i].seen = reads.isOfDefinition() ? from.version : reads.versions[i - kept];
      }
    }
    if (!isSame) {
      replace(node, edges, kept);
    }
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
        reads.versions[count] = reads.versions[i];
        nodes[count++] = nodes[i];
      }
    }
    for (int i = 0; i < kept; i++) {
      old[i].from.flags &= ~Node.SEEN;
    }
    for (int i = 0; i < count; i++) {
      nodes[i].flags &= ~Node.SEEN;
    }
    return count;
  }

  /** Attaches the new edges and detaches the old, of which any that stay must keep their order. */
  private void replace(Derived node, Edge[] edges, int kept) {
    Edge[] old = node.inputs;
    int level = levelOf(node);
    Object target = targetFor(node, level);
    int gone = kept;
    for (int i = kept; i < edges.length; i++) {
      Edge edge = edges[i];
      edge.from.flags |= Node.LINKED;
      if (target != null && edge.target == null) {
        attach(edge, target, level);
      } else if (target != null) {
        while (old[gone++] != edge) {
          detach(old[gone - 1]);
        }
      }
    }
    node.inputs = edges;
    while (gone < old.length) {
      detach(old[gone++]);
    }
    drain();
  }
}
