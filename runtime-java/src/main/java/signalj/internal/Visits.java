package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * A thread's visits, as a stack: those of a nested pass lie above those of the enclosing one.
 *
 * <p>A node holds a hint of which stack had it last, and where. A thread that finds its own hint,
 * or none, knows that it is the whole truth. One that finds another's has to search. So threads may
 * overwrite each other's hints, and need no lock.
 *
 * <p>An empty stack holds its visits weakly, and so need not clear them. That spares the next pass
 * the collector's barriers wherever it comes to the same node in the same place.
 */
final class Visits {
  private static final int INDEX_BITS = 23;
  private static final int MAX_INDEX = (1 << INDEX_BITS) - 1;

  /** The number of a stack whose hints are never its own. */
  static final int GUEST = -1;

  /** A hint that says nothing but that somebody has been there. */
  private static final int ANONYMOUS = -2 << INDEX_BITS;

  private static final int FIRST_CAPACITY = 8;
  private static final int SCAN_LIMIT = 8;

  private final int firstHint;

  /** Null while the stack is empty. */
  private Visit[] visits;

  private WeakReference<Visit[]> spare;
  private int size;

  /** The visits from {@link #size} up to here are left over, and may still refer to something. */
  private int leftOver;

  /** Evaluations that are being wound up. One that an overflow has cut short needs clearing. */
  int unfinished;

  /** The latest visit to each node among the first {@link #indexed}. */
  private IdentityHashMap<Node, Visit> index;

  private int indexed;

  Visits(int number) {
    firstHint = number << INDEX_BITS;
  }

  int size() {
    return size;
  }

  Visit get(int position) {
    return visits[position];
  }

  /** The latest visit to a node if its hint leads there and not below a place, and else null. */
  Visit hinted(Node node, int first) {
    int position = node.visitor - firstHint;
    return position >= first && position < size && visits[position].node == node
        ? visits[position]
        : null;
  }

  /** The latest visit to a node, or null. */
  Visit find(Node node) {
    int hint = node.visitor;
    int position = hint - firstHint;
    if (position >>> INDEX_BITS != 0) {
      return hint == 0 ? null : search(node);
    }
    return position < size && visits[position].node == node ? visits[position] : null;
  }

  private Visit search(Node node) {
    if (size > SCAN_LIMIT) {
      return lookUp(node);
    }
    for (int i = size - 1; i >= 0; i--) {
      if (visits[i].node == node) {
        return visits[i];
      }
    }
    return null;
  }

  private Visit lookUp(Node node) {
    if (index == null) {
      index = new IdentityHashMap<>();
    }
    for (; indexed < size; indexed++) {
      index.put(visits[indexed].node, visits[indexed]);
    }
    return index.get(node);
  }

  /** Adds a visit to a node, above the latest one that it had. */
  Visit push(Node node, Visit outer) {
    int position = size;
    if (visits == null) {
      takeSpare();
    } else if (position >= visits.length) {
      visits = grown(visits);
    }
    Visit visit = visits[position];
    if (visit.node != node || visit.failure != null) {
      if (visit.node != null) {
        visit.clear();
      }
      visit.node = node;
    }
    visit.state = Visit.FRESH;
    visit.flags = 0;
    if (visit.outer != outer) {
      visit.outer = outer;
    }
    size = position + 1;
    node.visitor = visit.hint;
    return visit;
  }

  private void takeSpare() {
    Visit[] kept = spare == null ? null : spare.get();
    if (kept == null) {
      leftOver = 0;
      kept = grown(new Visit[0]);
    }
    visits = kept;
  }

  private Visit[] grown(Visit[] full) {
    Visit[] more = Arrays.copyOf(full, Math.max(FIRST_CAPACITY, 2 * full.length));
    for (int i = full.length; i < more.length; i++) {
      boolean fits = firstHint != GUEST << INDEX_BITS && i <= MAX_INDEX;
      more[i] = new Visit(i, fits ? firstHint + i : ANONYMOUS);
    }
    spare = new WeakReference<>(more);
    return more;
  }

  /** Clears what earlier passes have left, since handlers may keep this one open for long. */
  void trim() {
    for (; leftOver > size && visits != null; leftOver--) {
      visits[leftOver - 1].clear();
      visits[leftOver - 1].node = null;
    }
  }

  /** Takes a visit out of the pass, and lets go of all that it refers to. */
  void forget(Visit visit, Context context) {
    Node node = visit.node;
    Visit outer = visit.outer;
    if (visit.isTracking()) {
      visit.end(context); // An overflow has cut it short.
    }
    if (outer != null) {
      visit.passOutward();
      node.visitor = outer.hint;
    }
    if (visit.index < indexed && outer == null) {
      index.remove(node);
    } else if (visit.index < indexed) {
      index.put(node, outer);
    }
    visit.clear();
    visit.node = null;
  }

  void popTo(int newSize, Context context) {
    if (newSize == 0 && unfinished == 0) {
      leftOver = Math.max(leftOver, size);
    } else {
      for (int i = size - 1; i >= newSize; i--) {
        forget(visits[i], context);
      }
    }
    size = newSize;
    indexed = Math.min(indexed, newSize);
    if (newSize == 0) {
      unfinished = 0;
      visits = null;
      index = null;
    }
  }
}
