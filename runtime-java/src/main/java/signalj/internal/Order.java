package signalj.internal;

import java.util.ArrayDeque;

/** Puts an update's handlers in order again, after its evaluations have found new dependencies. */
final class Order {
  private Order() {}

  /** Sorts a list of visits by a depth-first walk upstream, and gives its new head. */
  static int sort(Context context, int oldHead) {
    Visits visits = context.visits;
    ArrayDeque<Visit> unsorted = new ArrayDeque<>();
    boolean anyLeads = false;
    for (int at = oldHead; at != Visit.NONE; at = visits.get(at).next) {
      unsorted.add(visits.get(at));
      anyLeads |= visits.get(at).node.dependents != null;
    }
    if (!anyLeads) {
      return oldHead;
    }
    ArrayDeque<Visit> path = new ArrayDeque<>();
    ArrayDeque<Visit> sorted = new ArrayDeque<>();
    for (Visit start : unsorted) {
      for (open(start, path); !path.isEmpty(); ) {
        Visit top = path.peek();
        Node input = top.input(top.counter++);
        if (input != null) {
          open(visitOf(context, input), path);
        } else if (path.pop().is(Visit.LISTED)) {
          sorted.push(top);
        }
      }
    }
    int head = Visit.NONE;
    for (Visit visit : sorted) {
      visit.next = head;
      head = visit.index;
    }
    return head;
  }

  /** Null for a node that cannot lie between two updated ones. */
  private static Visit visitOf(Context context, Node node) {
    if (!(node instanceof Dependent)) {
      return null;
    }
    Visit latest = context.visits.find(node);
    if (context.isInPass(latest)) {
      return latest;
    }
    // A closed composite gets its edges without being visited.
    boolean isClosed = node instanceof Composite && ((Composite) node).closed;
    return isClosed ? context.visits.push(node, latest) : null;
  }

  private static void open(Visit visit, ArrayDeque<Visit> path) {
    if (visit != null && !visit.is(Visit.SORTED)) {
      visit.flags |= Visit.SORTED;
      visit.counter = 0;
      path.push(visit);
    }
  }
}
