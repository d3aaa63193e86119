package signalj.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The nodes that one thread is settling, each waiting for the next. A node's place counts only
 * while the path has it there, so an abandoned path leaves nothing to clean in the graph.
 */
final class Path {
  /** The golden section of the range of an int, whose multiples stay far apart. */
  private static final int SPACING = 0x9E3779B9;

  private static final AtomicInteger ORIGINS = new AtomicInteger();

  /** Nodes' places count from here, so that a place on another thread's path is none on this. */
  private final int origin = ORIGINS.addAndGet(SPACING);

  /** For each node, the edge by which the one before is checking it, or else the node itself. */
  private Object[] entries = new Object[8];

  int size;

  void push(Derived node, Object entry) {
    int at = size;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, 2 * at);
    }
    entries[at] = entry;
    node.place = origin + at;
    size = at + 1;
  }

  Object pop(Derived last) {
    int at = size - 1;
    Object entry = entries[at];
    entries[at] = null;
    last.place = Derived.NOWHERE;
    size = at;
    return entry;
  }

  /** A thread that has taken over may have moved an edge to any node. */
  private Node nodeAt(int place) {
    Object entry = entries[place];
    return entry instanceof Edge ? ((Edge) entry).from : (Node) entry;
  }

  Derived get(int place) {
    return (Derived) nodeAt(place);
  }

  Derived last() {
    return get(size - 1);
  }

  boolean has(Derived node) {
    int place = node.place - origin;
    return place >= 0 && place < size && nodeAt(place) == node;
  }

  /** It writes to no node, so it serves a thread that has lost its network. */
  void truncate(int newSize) {
    Arrays.fill(entries, newSize, size, null);
    size = newSize;
  }

  /** Whether no other thread has begun to settle any of its nodes. */
  boolean isIntact() {
    for (int at = 0; at < size; at++) {
      Node node = nodeAt(at);
      if (!(node instanceof Derived && ((Derived) node).place == origin + at)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes a read of a node that it has. Those from there on that are only checking their inputs
   * might not read them, so they are to be evaluated at once. It gives the place of the first.
   * Without any, or if no {@link Unwind} may reach that, the cycle is real and it gives -1.
   */
  int breakCycle(Derived start, int base) {
    int first = -1;
    int running = 0;
    for (int at = Math.max(start.place - origin, base); at < size; at++) {
      if (at + 1 < size && entries[at + 1] instanceof Edge) {
        get(at).flags |= Node.ON_CYCLE | Node.DIRTY;
        first = first < 0 ? at : first;
      } else if (first >= 0) {
        running++;
      }
    }
    if (first < 0 || Initializer.runsWithin(Math.min(running, Pass.MAX_DEPTH))) {
      return -1;
    }
    while (size > first + 1) {
      pop(last());
    }
    return first;
  }

  RuntimeException cycleThrough(Derived start) {
    List<Derived> cycle = new ArrayList<>(List.of(start));
    for (int at = start.place - origin + 1; at < size; at++) {
      cycle.add(get(at));
    }
    return Cycles.through(cycle);
  }
}
