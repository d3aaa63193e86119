package signalj.internal.graph;

import java.util.IdentityHashMap;
import java.util.List;
import signalj.internal.value.Value;

/**
 * What nodes were before a batch changed them, since a distinct signal may end as it began. It is
 * then <em>restored</em>, and no news for what has seen its old value. So is a node that a read in
 * the batch has changed, once it has the same value again and none of its old inputs is news.
 */
final class Undo {
  private static final class Before extends Value {
    /** From when until when it had the old value, and when it had last been checked. */
    long changed;

    long until;
    long checked;
    boolean hadNews;
    List<Node> inputs;
    boolean isForbidden;
    boolean isRestored;
  }

  private final IdentityHashMap<Node, Before> nodes = new IdentityHashMap<>();

  /** When a read in the batch has last evaluated a node. */
  long evaluatedAt;

  /** The time that the batch's end has given its sources. */
  long endedAt;

  void remember(Node node, long now) {
    if (nodes.containsKey(node) || node.failure() != null) {
      return;
    }
    Before before = new Before();
    before.set(node.bits, node.reference);
    before.changed = node.changed;
    before.until = now;
    before.hadNews = node.is(Node.NEWS);
    if (node instanceof Derived) {
      before.isForbidden = ((Derived) node).era == 0 || node.is(Node.DIFFERS | Node.MET_CYCLE);
      before.inputs = ((Derived) node).inputs(false);
      before.checked = ((Derived) node).checked;
    }
    nodes.put(node, before);
  }

  void forbid(Node node) {
    Before before = nodes.get(node);
    if (before != null) {
      before.isForbidden = true;
      before.isRestored = false;
    }
  }

  /** It runs user code. */
  void compareSources() {
    // That may read, and so add to the map.
    for (Node node : nodes.keySet().toArray(new Node[0])) {
      Before before = nodes.get(node);
      before.isRestored = node instanceof Source && isAsBefore(node, before) && !before.isForbidden;
    }
  }

  private static boolean isAsBefore(Node node, Before before) {
    return node.failure() == null && node.isSame(before, node.bits, node.reference);
  }

  /** Follows the settling of a node in the batch's update. */
  void judge(Derived node, Pass pass) {
    Before before = nodes.get(node);
    if (before != null && !before.isForbidden) {
      before.isRestored =
          (node.is(Node.DISTINCT)
                  || (node.inputs(false).equals(before.inputs)
                      && before.inputs.stream().allMatch(input -> isOld(input, before.checked))))
              && pass.callOut(pass, false, () -> isAsBefore(node, before));
      if (before.isRestored && !before.hadNews) {
        node.flags &= ~Node.NEWS;
      }
    }
  }

  /** Ends the update. A restored source that nothing has read is no news for what checks later. */
  void forgetChanges() {
    nodes.forEach(
        (node, before) -> {
          if (before.isRestored && node.changed == endedAt && evaluatedAt < before.until) {
            node.changed = before.changed;
          }
        });
  }

  boolean isRestored(Node node) {
    Before before = nodes.get(node);
    return before != null && before.isRestored;
  }

  /** Whether an input is as its dependent has seen it. A running effect may have seen more. */
  boolean isOld(Node input, Derived dependent) {
    return isOld(input, dependent.checked)
        && !(dependent instanceof Reaction && ((Reaction) dependent).isRunning());
  }

  boolean isOld(Node node, long time) {
    Before before = nodes.get(node);
    return node.changed <= time
        || (isRestored(node) && before.changed <= time && time < before.until);
  }
}
