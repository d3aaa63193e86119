package signalj.internal;

import java.util.HashMap;
import java.util.Map;

/** The visits that a pass has made outside its plan. */
final class Visits extends Pile<Visit> {
  private static final int SCAN_LIMIT = 16;

  /** The visits below {@link #indexed}. Only threads that share nodes need it. */
  private Map<Node, Visit> index;

  private int indexed;

  void leaveAll() {
    if (!isEmpty()) {
      index = null;
      indexed = 0;
      while (!isEmpty()) {
        pop().leave();
      }
      clear();
    }
  }

  Visit find(Node node) {
    if (size() <= SCAN_LIMIT) {
      for (int i = 0; i < size(); i++) {
        if (get(i).node == node) {
          return get(i);
        }
      }
      return null;
    }
    if (index == null) {
      index = new HashMap<>();
    }
    for (; indexed < size(); indexed++) {
      index.putIfAbsent(get(indexed).node, get(indexed));
    }
    return index.get(node);
  }
}
