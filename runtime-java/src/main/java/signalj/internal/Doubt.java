package signalj.internal;

/**
 * An evaluation that may still be right, since all that has changed lies beyond a distinct signal.
 * It stands if each dependency turns out to have the stamp that it had. Its value is a cache's.
 */
final class Doubt extends Value {
  /** For what was not known to be right in the first place. */
  static final Doubt HOPELESS = new Doubt(Edge.NONE);

  /** Takes a stamp so far back that no node will have it again. */
  private static final int NEVER_AGAIN = 1 << 30;

  private final Edge[] edges;
  private final int[] stamps;
  boolean hasValue;

  /** It needs the lock. */
  Doubt(Edge[] edges) {
    this.edges = edges;
    stamps = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      Distinct distinct = edges[i].from.distinct();
      stamps[i] = edges[i].from.stamp() - (distinct != null && distinct.isAhead ? NEVER_AGAIN : 0);
    }
  }

  /** Asks in the order of the reads, so that it evaluates nothing that a changed branch hides. */
  boolean stands(Context context) {
    for (int i = 0; i < edges.length; i++) {
      Node from = edges[i].from;
      if (!mayAsk(context, from)
          || (from instanceof Composite && !((Composite) from).check(context))
          || from.stamp() != stamps[i]) {
        return false;
      }
    }
    return this != HOPELESS;
  }

  /** It lets an operator take its step first. */
  private static boolean mayAsk(Context context, Node node) {
    Visit latest = node instanceof Dependent ? context.visits.find(node) : null;
    if (latest != null && latest.state == Visit.RUNNING) {
      return false; // Only an evaluation can tell whether that is still a cycle.
    }
    if (!(node instanceof Composite) && context.isInPass(latest)) {
      Update.resolve(context, latest);
    }
    return true;
  }

  /** The last word, since another thread's stamps are certain only under the lock. */
  boolean hasSameStamps() {
    for (int i = 0; i < edges.length; i++) {
      if (edges[i].from.stamp() != stamps[i]) {
        return false;
      }
    }
    return true;
  }
}
