package signalj.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Runs the steps of a plan that only have to call a definition, with no other bookkeeping. Where
 * the definition may read other signals than last time, it compares each read with the edges, and
 * hands the evaluation over to the general machinery at the first difference.
 */
final class Replay implements Reader {
  private static final int SCAN_LIMIT = 8;

  /** The value of {@link #end} once the evaluation is handed over. */
  private static final int CHANGED = -1;

  private final Context context;

  // By the position of the step. A step that is in neither of the first two is not replayed.
  private final Visit[] untracked;
  private final Visit[] compared;
  private final Parcel[] parcels;

  /** The edges of each compared step, and their nodes, less the inputs, from {@link #starts} on. */
  private final Edge[][] edges;

  private final Node[] expected;
  private final int[] starts;

  /** Whether the edges of a compared step have changed, so that a new replay would do better. */
  private boolean worn;

  // The compared step that is being evaluated. Numbers cost no barrier of the collector.
  private int position;
  private int next;
  private int end;

  Replay(Step[] steps, Context context) {
    this.context = context;
    untracked = new Visit[steps.length + 1];
    compared = new Visit[steps.length + 1];
    parcels = new Parcel[steps.length];
    edges = new Edge[steps.length][];
    starts = new int[steps.length + 1];
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      if (step.needed && step.node instanceof Composite && ((Composite) step.node).isPlain()) {
        include(i, step, nodes);
      }
      starts[i + 1] = nodes.size();
    }
    expected = nodes.toArray(new Node[0]);
  }

  private void include(int at, Step step, List<Node> nodes) {
    Composite composite = (Composite) step.node;
    Edge[] known = composite.edges;
    parcels[at] = step.parcel;
    if (composite.isPredictable()) {
      untracked[at] = step.visit;
    } else if (known != null) {
      compared[at] = step.visit;
      edges[at] = known;
      for (int i = composite.inputCount(); i < known.length; i++) {
        nodes.add(known[i].from);
      }
    }
  }

  /** Leaves a step to the general machinery if its edges have changed. */
  void check(int at) {
    if (compared[at] != null && edges[at] != ((Composite) compared[at].node).edges) {
      compared[at] = null;
      worn = true;
    }
  }

  boolean isWorn() {
    return worn;
  }

  /** Returns the position of the first step that it has not finished. */
  int run(int from) {
    int at = from;
    context.linking = true;
    while (true) {
      if (isDue(untracked[at], context.pass)) {
        at = runUntracked(at);
      } else if (isDue(compared[at], context.pass)) {
        at = runCompared(at);
      } else {
        context.linking = false;
        return at;
      }
    }
  }

  /**
   * A visit has been entered if a definition has read it out of turn, or if its step went wrong.
   */
  private static boolean isDue(Visit visit, long pass) {
    return visit != null && visit.pass != pass;
  }

  private int runUntracked(int from) {
    long pass = context.pass;
    int at = from;
    try {
      for (Visit visit = untracked[at]; isDue(visit, pass); visit = untracked[++at]) {
        visit.evaluate();
        finish(visit, parcels[at], pass);
      }
    } catch (Throwable failure) {
      ((Composite) untracked[at].node).failedUntracked(context.enter(untracked[at]), failure);
    }
    return at;
  }

  private int runCompared(int from) {
    long pass = context.pass;
    int at = from;
    context.setReader(this);
    try {
      for (Visit visit = compared[at]; isDue(visit, pass); visit = compared[++at]) {
        position = at;
        next = starts[at];
        end = starts[at + 1];
        visit.evaluate();
        if (next != end) {
          finishChanged(null);
          break;
        }
        finish(visit, parcels[at], pass);
      }
    } catch (Throwable failure) {
      finishChanged(failure);
    } finally {
      context.setReader(null);
    }
    return at;
  }

  private static void finish(Visit visit, Parcel parcel, long pass) {
    visit.readyIn = pass;
    if (parcel != null) {
      parcel.fill(visit);
    }
  }

  @Override
  public void read(Node node) {
    int at = next;
    if (at < end && expected[at] == node) {
      next = at + 1;
    } else if (end == CHANGED || !isKnown(node)) {
      handOver().read(node);
    }
  }

  /** Looks among the first dependencies, which are the inputs and then those read so far. */
  private boolean isKnown(Node node) {
    Edge[] known = edges[position];
    for (int i = Math.min(known.length - (end - next), SCAN_LIMIT) - 1; i >= 0; i--) {
      if (known[i].from == node) {
        return true;
      }
    }
    return false;
  }

  private Reads handOver() {
    Reads reads = context.enter(compared[position]).reads();
    if (end != CHANGED) {
      reads.resume(edges[position], edges[position].length - (end - next));
      end = CHANGED;
    }
    return reads;
  }

  private void finishChanged(Throwable failure) {
    handOver();
    Visit visit = compared[position];
    visit.failure = failure;
    visit.finishEvaluation(true);
  }
}
