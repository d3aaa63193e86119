package signalj.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The dependencies that one evaluation finds: a prefix of the edges that the node had, then the
 * nodes that came after the first difference. A rerun that reads the same allocates nothing.
 */
final class Reads implements Reader {
  private static final int SCAN_LIMIT = 8;

  private final Context context;
  private boolean started;
  private Set<Node> seen;

  /** Null if the node was dormant. */
  Edge[] known;

  int matched;
  final List<Node> added = new ArrayList<>(0);

  Reads(Context context) {
    this.context = context;
  }

  /** The inputs are always the first edges. */
  void start(Edge[] edges, Node[] inputs) {
    clear();
    if (edges == null) {
      for (Node input : inputs) {
        add(input);
      }
    } else {
      known = edges;
      matched = inputs.length;
    }
    started = true;
  }

  @Override
  public void read(Node node) {
    if (known != null && matched < known.length && known[matched].from == node && added.isEmpty()) {
      matched++;
      if (seen != null) {
        seen.add(node);
      }
    } else if (!contains(node)) {
      add(node);
    }
  }

  private void add(Node node) {
    context.visit(node); // An update on another thread will take the visit over, and so be noticed.
    added.add(node);
    if (seen != null) {
      seen.add(node);
    }
  }

  private boolean contains(Node node) {
    int size = size();
    for (int i = 0; i < Math.min(size, SCAN_LIMIT); i++) {
      if (get(i) == node) {
        return true;
      }
    }
    if (size <= SCAN_LIMIT) {
      return false;
    }
    if (seen == null) {
      Set<Node> all = new HashSet<>();
      for (int i = 0; i < size; i++) {
        all.add(get(i));
      }
      seen = all;
    }
    return seen.contains(node);
  }

  private Node get(int i) {
    return i < matched ? known[i].from : added.get(i - matched);
  }

  int size() {
    return matched + added.size();
  }

  boolean isEmpty() {
    return size() == 0;
  }

  boolean differ() {
    return started && (known == null || matched < known.length || !added.isEmpty());
  }

  void clear() {
    started = false;
    known = null;
    matched = 0;
    seen = null;
    if (!added.isEmpty()) {
      added.clear();
    }
  }
}
