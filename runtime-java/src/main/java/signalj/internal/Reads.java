package signalj.internal;

import java.util.HashSet;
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

  /** How far {@link #matched} may grow without further ado. */
  private int expected;

  final Pile<Node> added = new Pile<>();

  Reads(Context context) {
    this.context = context;
  }

  /** The inputs are always the first edges. */
  void start(Edge[] edges, Node[] inputs) {
    resume(edges, edges == null ? 0 : inputs.length);
    for (int i = 0; edges == null && i < inputs.length; i++) {
      add(inputs[i]);
    }
  }

  /** Starts with the first edges taken as read. */
  void resume(Edge[] edges, int read) {
    clear();
    started = true;
    known = edges;
    matched = read;
    expected = edges == null ? 0 : edges.length;
  }

  @Override
  public void read(Node node) {
    int next = matched;
    if (next < expected && known[next].from == node) {
      matched = next + 1;
    } else {
      readUnexpected(node);
    }
  }

  private void readUnexpected(Node node) {
    if (contains(node)) {
      return;
    }
    if (added.isEmpty() && known != null && matched < known.length && known[matched].from == node) {
      matched++;
      seen.add(node);
    } else {
      add(node);
    }
  }

  private void add(Node node) {
    context.visit(node); // An update on another thread will take the visit over, and so be noticed.
    added.push(node);
    expected = 0;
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
      expected = 0; // The set must hear of each match.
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
    if (started) {
      started = false;
      known = null;
      matched = 0;
      expected = 0;
      if (seen != null) {
        seen = null;
      }
      added.clear();
    }
  }
}
