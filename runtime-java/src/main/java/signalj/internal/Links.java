package signalj.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The changes to the graph that one pass has found. They are made when its evaluations are over,
 * where the stack is shallow, and with work lists, so that a deep graph cannot overflow it.
 */
final class Links {
  private final Context context;

  /** Evaluations that found other dependencies than the node has, each after those it read. */
  private final VisitStack pending = new VisitStack();

  private final VisitStack filling = new VisitStack();
  private final List<Edge> dropped = new ArrayList<>(0);
  private final List<Computed> toReview = new ArrayList<>(0);
  private final List<Computed> toWake = new ArrayList<>(0);
  private final List<Computed> changed = new ArrayList<>(0);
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
    dropped.add(edge);
  }

  /** Notes that the node's handlers or dependents have changed. */
  void review(Node node) {
    if (node instanceof Computed) {
      busy = true;
      toReview.add((Computed) node);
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
      while (pending.size() > 0) {
        commit(pending.pop());
      }
      while (!dropped.isEmpty() || !toReview.isEmpty()) {
        if (dropped.isEmpty()) {
          reconcile(removeLast(toReview));
        } else {
          Edge edge = removeLast(dropped);
          edge.detach();
          review(edge.from);
        }
      }
      if (toWake.isEmpty()) {
        return;
      }
      Computed node = removeLast(toWake);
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
        while (filling.size() > 0) {
          Visit visit = filling.pop();
          ((Composite) visit.node).cache.fill(visit);
        }
        clear();
        return;
      }
      Computed[] doubtful = changed.toArray(new Computed[0]);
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
    changed.add(node);
    synchronized (node) {
      if (node.edges == reads.known) {
        node.edges = relink(node, reads);
      } else {
        conflict = true;
      }
    }
    for (Node added : reads.added) {
      disturbedOrder |= added instanceof Computed && context.visit(added).marked;
    }
    reads.clear();
    visit.relinked = true;
    review(node);
  }

  private Edge[] relink(Computed node, Reads reads) {
    Edge[] known = reads.known == null ? new Edge[0] : reads.known;
    Map<Node, Edge> spare = new HashMap<>();
    for (int i = reads.matched; i < known.length; i++) {
      spare.put(known[i].from, known[i]);
    }
    if (reads.known == null) {
      node.held = leadsToSubscription(node);
    }
    Edge[] edges = Arrays.copyOf(known, reads.size());
    int next = reads.matched;
    for (Node from : reads.added) {
      Edge edge = spare.remove(from);
      if (edge == null) {
        edge = new Edge(from, node.weakSelf);
        edge.attach(node.held);
        review(from);
      }
      edges[next++] = edge;
    }
    dropped.addAll(spare.values());
    return edges;
  }

  /** Brings a node's edges in line with who observes it now. */
  private void reconcile(Computed node) {
    synchronized (node) {
      Edge[] edges = node.edges;
      if (edges != null && !node.isWanted()) {
        node.edges = null;
        dropped.addAll(Arrays.asList(edges));
      } else if (edges != null && node.held != leadsToSubscription(node)) {
        node.held = !node.held;
        for (Edge edge : edges) {
          edge.hold(node.held);
          review(edge.from);
        }
      }
      if (node.isObserved() && (edges == null || (node.outdated && node.held))) {
        toWake.add(node);
      }
    }
  }

  private static boolean leadsToSubscription(Computed node) {
    return !node.handlers.isEmpty() || node.holders.get() > 0;
  }

  private static <T> T removeLast(List<T> list) {
    return list.remove(list.size() - 1);
  }
}
