package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * A thread's visits, as a stack: those of a nested pass lie above those of the enclosing one.
 *
 * <p>A dependent holds a hint of which stack had it last, and where. A thread that finds its own
 * hint, or none, knows that it is the whole truth. One that finds another's has to search. So
 * threads may overwrite each other's hints, and need no lock.
 */
final class Visits {
  private static final int INDEX_BITS = 23;
  private static final int MAX_INDEX = (1 << INDEX_BITS) - 1;

  /** The number of a stack whose hints say nothing but that somebody has been there. */
  static final int ANONYMOUS = -1;

  private static final int SCAN_LIMIT = 8;

  private final int firstHint;
  private final Visit[] small;
  private Visit[] visits;

  /** A larger array serves again unless the collector has wanted its memory. */
  private WeakReference<Visit[]> large;

  private int size;

  /** The latest visit to each node among the first {@link #indexed}. */
  private IdentityHashMap<Node, Visit> index;

  private int indexed;

  Visits(int number, int keptCapacity) {
    firstHint = number << INDEX_BITS;
    small = new Visit[keptCapacity];
    visits = small;
  }

  int size() {
    return size;
  }

  Visit get(int position) {
    return visits[position];
  }

  /** The latest visit to a node if its hint leads there, and otherwise null. */
  Visit hinted(Dependent node) {
    return at(node.visitor, node);
  }

  private Visit at(int hint, Dependent node) {
    int position = hint - firstHint;
    return position >= 0 && position < size && visits[position].node == node
        ? visits[position]
        : null;
  }

  /** The latest visit to a node, or null. */
  Visit find(Dependent node) {
    int hint = node.visitor;
    boolean isTruth = hint == 0 || ((hint & ~MAX_INDEX) == firstHint && hint != ANONYMOUS);
    return isTruth ? at(hint, node) : search(node);
  }

  /** The same, without a hint. */
  Visit search(Node node) {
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
    Visit visit = size < visits.length ? visits[size] : null;
    if (visit == null) {
      visit = grow();
    }
    visit.node = node;
    visit.state = Visit.FRESH;
    visit.flags = 0;
    if (outer != null) {
      visit.outer = outer;
    }
    size++;
    point(node, visit);
    return visit;
  }

  private static void point(Node node, Visit visit) {
    if (node instanceof Dependent) {
      ((Dependent) node).visitor = visit.hint;
    }
  }

  private Visit grow() {
    if (size == visits.length) {
      Visit[] spare = large == null || visits != small ? null : large.get();
      visits = spare != null ? spare : Arrays.copyOf(visits, 2 * size);
      if (spare == null) {
        large = new WeakReference<>(visits);
      }
    }
    if (visits[size] == null) {
      boolean fits = firstHint != ANONYMOUS << INDEX_BITS && size < MAX_INDEX;
      visits[size] = new Visit(size, fits ? firstHint + size : ANONYMOUS);
    }
    return visits[size];
  }

  /** Lets go of all that a visit refers to. */
  void forget(Visit visit, Context context) {
    Node node = visit.node;
    if (visit.isTracking() || visit.caller != null) {
      visit.end(context); // An overflow has cut it short.
    }
    if (visit.outer != null || visit.index < indexed) {
      uncover(visit, node);
    }
    visit.node = null;
    visit.handlers = null;
    if (visit.reference != null || visit.failure != null || visit.cursor != null) {
      visit.reference = null;
      visit.failure = null;
      visit.cursor = null;
    }
  }

  private void uncover(Visit visit, Node node) {
    Visit outer = visit.outer;
    if (outer != null) {
      visit.passOutward();
      point(node, outer);
      visit.outer = null;
    }
    if (visit.index < indexed && outer == null) {
      index.remove(node);
    } else if (visit.index < indexed) {
      index.put(node, outer);
    }
  }

  void popTo(int newSize, Context context) {
    if (newSize == 0 && index != null) {
      index = null;
      indexed = 0;
    }
    for (int i = size - 1; i >= newSize; i--) {
      forget(visits[i], context);
    }
    size = newSize;
    indexed = Math.min(indexed, newSize);
    if (newSize == 0 && visits != small) {
      visits = small;
    }
  }
}
