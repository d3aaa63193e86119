package signalj.internal.graph;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import signalj.internal.value.Value;

/**
 * What nodes were before a batch changed them, since a distinct signal may end as it began. It is
 * then <em>restored</em>: an edge that has seen its old version stands. So is a node that a read in
 * the batch has changed, once all its old edges stand.
 */
final class Undo {
  private static final class Before extends Value {
    int version;
    boolean hadNews;
    List<Node> inputs;
    int[] seen;
    boolean isSame;
    boolean isForbidden;
    boolean isRestored;
  }

  private final IdentityHashMap<Node, Before> nodes = new IdentityHashMap<>();

  void remember(Node node) {
    if (nodes.containsKey(node) || node.failure() != null) {
      return;
    }
    Before before = new Before();
    before.bits = node.bits;
    before.reference = node.reference;
    before.version = node.version;
    before.hadNews = node.is(Node.NEWS);
    before.isForbidden =
        node instanceof Derived && (((Derived) node).era == 0 || node.is(Node.DIFFERS));
    if (node instanceof Derived) {
      before.inputs = ((Derived) node).inputs(false);
      before.seen = Arrays.stream(((Derived) node).inputs).mapToInt(edge -> edge.seen).toArray();
    }
    nodes.put(node, before);
  }

  void forbid(Node node) {
    Before before = nodes.get(node);
    if (before != null) {
      before.isForbidden = true;
    }
  }

  /** It runs user code. */
  void compareSources() {
    // That may read, and so add to the map.
    for (Node node : nodes.keySet().toArray(new Node[0])) {
      nodes.get(node).isSame = node instanceof Source && isAsBefore(node, nodes.get(node));
    }
  }

  private static boolean isAsBefore(Node node, Before before) {
    return node.failure() == null && node.isSame(before, node.bits, node.reference);
  }

  /** Tells whether a source is restored. */
  boolean restore(Source source) {
    Before before = nodes.get(source);
    if (before == null) {
      return false;
    }
    before.isRestored = before.isSame && !before.isForbidden;
    return before.isRestored;
  }

  /** Follows the settling of a node in the batch's update. */
  void judge(Derived node, Pass pass) {
    Before before = nodes.get(node);
    if (before != null && !before.isForbidden) {
      before.isRestored =
          node.is(Node.DISTINCT)
              ? pass.callOut(pass, false, () -> isAsBefore(node, before))
              : hasOldInputs(node, before);
      if (before.isRestored && !before.hadNews) {
        node.flags &= ~Node.NEWS;
      }
    }
  }

  private boolean hasOldInputs(Derived node, Before before) {
    boolean isAlike = node.inputs(false).equals(before.inputs);
    for (int i = 0; isAlike && i < before.seen.length; i++) {
      isAlike = stands(node.input(i), before.seen[i]);
    }
    return isAlike;
  }

  private boolean stands(Node from, int seen) {
    Before before = nodes.get(from);
    return seen == from.version || (before != null && before.isRestored && seen == before.version);
  }

  /** Brings an edge up to date if it stands. An effect that is running may have seen more. */
  boolean restores(Edge edge, Derived dependent) {
    if (!stands(edge.from, edge.seen)
        || (dependent instanceof Reaction && ((Reaction) dependent).isRunning())) {
      return false;
    }
    edge.seen = edge.from.version;
    return true;
  }
}
