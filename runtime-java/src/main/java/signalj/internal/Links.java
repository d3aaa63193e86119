package signalj.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The changes to the graph that one pass has found. They are made when its evaluations are over,
 * where the stack is shallow, and with work lists, so that a deep graph cannot overflow it.
 */
final class Links {
  private static final Edge[] NO_EDGES = {};
  private static final int SCAN_LIMIT = 8;

  private final Context context;

  /** Evaluations that found other dependencies than the node has, each after those it read. */
  private final Pile<Visit> pending = new Pile<>();

  private final Pile<Visit> filling = new Pile<>();
  private final Pile<Edge> dropped = new Pile<>();
  private final Pile<Computed> toReview = new Pile<>();
  private final Pile<Computed> toWake = new Pile<>();
  private final Pile<Computed> changed = new Pile<>();
  private boolean busy;
  private boolean conflict;

  /** A node that the running update reaches has gained a dependent. */
  private boolean disturbedOrder;

  /** The pass that has just ended changed edges while another thread was in the same nodes. */
  boolean wasRaced;

  Links(Context context) {
    this.context = context;
  }

  void evaluated(Visit visit) {
    Computed node = (Computed) visit.node;
    // An overflow cuts an evaluation short by chance, so what it read says nothing.
    boolean cutShort = visit.failure instanceof VirtualMachineError && node.edges != null;
    if (visit.foundNewDependencies() && !cutShort) {
      busy = true;
      pending.push(visit);
    }
    if (visit.cacheTicket != null && visit.failure == null) {
      busy = true;
      filling.push(visit);
    }
  }

  void drop(Edge edge) {
    busy = true;
    dropped.push(edge);
  }

  /** Notes that the node's handlers or dependents have changed. */
  void review(Node node) {
    if (node instanceof Computed) {
      busy = true;
      toReview.push((Computed) node);
    }
  }

  /** Makes all changes, and tells whether they may have upset the order of the update's plan. */
  boolean settleAfterUpdate() {
    disturbedOrder = false;
    settle();
    return disturbedOrder;
  }

  /** Makes all changes, and those that follow from them. */
  void settle() {
    while (busy) {
      // Dependents come first and all edges are added before any goes, so that a node which
      // is only passed from one dependent to another stays linked.
      while (!pending.isEmpty()) {
        commit(pending.pop());
      }
      while (!dropped.isEmpty() || !toReview.isEmpty()) {
        if (dropped.isEmpty()) {
          Computed node = toReview.pop();
          synchronized (node) {
            reconcile(node);
          }
        } else {
          Edge edge = dropped.pop();
          edge.detach();
          review(edge.from);
        }
      }
      if (toWake.isEmpty()) {
        return;
      }
      Computed node = toWake.pop();
      if (node.isObserved() && (node.edges == null || node.outdated)) {
        node.learn(context);
      }
    }
  }

  /**
   * Ends a pass's work. If another thread was in the same nodes meanwhile, the edges made here may
   * come from values that are gone, so they are found again until a pass changes none.
   */
  void finish() {
    wasRaced = false;
    while (busy) {
      settle();
      if (!conflict && !context.wasOverlapped()) {
        while (!filling.isEmpty()) {
          Visit visit = filling.pop();
          ((Composite) visit.node).cache.fill(visit);
        }
        clear();
        return;
      }
      Computed[] doubtful = new Computed[changed.size()];
      Arrays.setAll(doubtful, changed::get);
      wasRaced |= doubtful.length > 0;
      clear();
      context.restartPass();
      for (Computed node : doubtful) {
        if (node.isWanted()) {
          node.learn(context);
        }
      }
    }
  }

  /** Also forgets what a pass left undone when its stack ran out. */
  void clear() {
    if (busy) {
      pending.clear();
      filling.clear();
      dropped.clear();
      toReview.clear();
      toWake.clear();
      changed.clear();
      conflict = false;
      busy = false;
    }
  }

  private void commit(Visit visit) {
    Computed node = (Computed) visit.node;
    Reads reads = visit.reads();
    if (!reads.differ() || !node.isWanted()) {
      return;
    }
    changed.push(node);
    synchronized (node) {
      if (node.edges == reads.known) {
        node.setEdges(relink(node, reads));
        node.setComplete(node.isStable() && visit.failure == null);
      } else {
        conflict = true;
      }
      reconcile(node);
    }
    while (!reads.added.isEmpty()) {
      Node added = reads.added.pop();
      disturbedOrder |= added instanceof Computed && context.visit(added).isMarked();
    }
    reads.clear();
    visit.relinked = true;
  }

  private Edge[] relink(Computed node, Reads reads) {
    Edge[] known = reads.known == null ? NO_EDGES : reads.known;
    if (reads.known == null) {
      node.held = leadsToSubscription(node);
    }
    Edge[] edges = new Edge[reads.size()];
    for (int i = 0; i < reads.matched; i++) {
      edges[i] = known[i];
    }
    Map<Node, Integer> places = reads.added.size() > SCAN_LIMIT ? placesOf(reads.added) : null;
    for (int i = reads.matched; i < known.length; i++) {
      Node from = known[i].from;
      int place = places == null ? reads.added.indexOf(from) : places.getOrDefault(from, -1);
      if (place >= 0) {
        edges[reads.matched + place] = known[i];
      } else if (from instanceof Source) {
        known[i].detach(); // A source cannot fall dormant, so this need not wait.
      } else {
        dropped.push(known[i]);
      }
    }
    for (int i = reads.matched; i < edges.length; i++) {
      if (edges[i] == null) {
        edges[i] = new Edge(reads.added.get(i - reads.matched), node.weakSelf);
        edges[i].attach(node.held);
        review(edges[i].from);
      }
    }
    return edges;
  }

  private static Map<Node, Integer> placesOf(Pile<Node> nodes) {
    Map<Node, Integer> places = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      places.put(nodes.get(i), i);
    }
    return places;
  }

  /** Brings a node's edges in line with who observes it now. The caller holds its monitor. */
  private void reconcile(Computed node) {
    Edge[] edges = node.edges;
    if (edges != null && !node.isWanted()) {
      node.setComplete(false);
      node.setEdges(null);
      for (Edge edge : edges) {
        dropped.push(edge);
      }
    } else if (edges != null && node.held != leadsToSubscription(node)) {
      node.held = !node.held;
      for (Edge edge : edges) {
        edge.hold(node.held);
        review(edge.from);
      }
    }
    if ((edges == null || (node.outdated && node.held)) && node.isObserved()) {
      toWake.push(node);
    }
  }

  private static boolean leadsToSubscription(Computed node) {
    return !node.handlers.isEmpty() || node.holders.get() > 0;
  }
}
