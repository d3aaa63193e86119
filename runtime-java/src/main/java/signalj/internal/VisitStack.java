package signalj.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A reusable stack of visits that can also be searched by node. */
final class VisitStack {
  private static final Visit[] EMPTY = {};
  private static final int SCAN_LIMIT = 16;

  private Visit[] visits = EMPTY;
  private int size;

  /** The visits below {@link #indexed}, until a pop. Only threads that share nodes need it. */
  private Map<Node, Visit> index;

  private int indexed;

  int size() {
    return size;
  }

  Visit get(int position) {
    return visits[position];
  }

  void push(Visit visit) {
    if (size == visits.length) {
      visits = Arrays.copyOf(visits, Math.max(8, 2 * size));
    }
    visits[size++] = visit;
  }

  Visit pop() {
    Visit top = visits[size - 1];
    index = null;
    indexed = 0;
    visits[--size] = null;
    return top;
  }

  void clear() {
    while (size > 0) {
      pop();
    }
  }

  Visit find(Node node) {
    if (size <= SCAN_LIMIT) {
      for (int i = 0; i < size; i++) {
        if (visits[i].node == node) {
          return visits[i];
        }
      }
      return null;
    }
    if (index == null) {
      index = new HashMap<>();
    }
    for (; indexed < size; indexed++) {
      index.putIfAbsent(visits[indexed].node, visits[indexed]);
    }
    return index.get(node);
  }
}
