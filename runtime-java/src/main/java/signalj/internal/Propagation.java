package signalj.internal;

import java.util.ArrayList;
import java.util.List;

/** The first phase of an update, which decides what is updated and to which value. */
final class Propagation {
  private static final int MAX_NESTING = 100;

  private final Context context;

  /** A node that the update reached was not updated, so being reached no longer settles it. */
  private boolean blocked;

  /** A composite that has handlers has failed. */
  private boolean anyFailed;

  private Throwable failure;

  Propagation(Context context) {
    this.context = context;
  }

  private void assign(Step source) {
    Visit visit = source.visit;
    visit.enter(context.pass);
    visit.resolved = true;
    visit.updated = !source.parcel.runaway && source.parcel.nesting <= MAX_NESTING;
    if (visit.updated) {
      source.parcel.fill(visit);
    } else {
      stopRunaway(source);
    }
  }

  private void stopRunaway(Step step) {
    // The flag stops the other handlers of each level from climbing back to the limit,
    // which would take exponential time.
    step.parcel.runaway = true;
    blocked = true;
    Cache.dropDownstreamOf((Source) step.node);
    fail(
        new IllegalStateException(
            String.format(
                "%s was updated %d deep inside its own update: a handler feeds the signal that it"
                    + " follows",
                step.node.name, MAX_NESTING)));
  }

  /** Returns the handlers that are due, each with its value set aside. */
  Calls run(Plan plan) {
    Step[] steps = plan.steps;
    assign(steps[0]);
    int at = 1;
    while (at < plan.sources) {
      assign(steps[at++]);
    }
    Replay replay = plan.replay(context);
    while ((at = replay == null || blocked ? at : replay.run(at)) < steps.length) {
      take(steps[at++]);
    }
    boolean reordered = context.links.settleAfterUpdate();
    if (!blocked && !reordered && !anyFailed) {
      return plan.calls;
    }
    return callsOfUpdated(reordered ? new Planner(context).sortByNewEdges(plan) : List.of(steps));
  }

  /** Runs a step in the general way. */
  private void take(Step step) {
    Visit visit = context.enter(step.visit);
    if (!resolve(visit, !blocked)) {
      return;
    }
    ((Dependent) step.node).refresh(step);
    if (step.parcel != null && visit.failure == null) {
      step.parcel.fill(visit);
    } else if (step.parcel != null) {
      step.parcel.deliverable = false;
      anyFailed = true;
    }
  }

  private Calls callsOfUpdated(List<Step> order) {
    List<Step> due = new ArrayList<>();
    for (Step step : order) {
      if (step.parcel != null && context.enter(step.visit).updated) {
        due.add(step);
        if (step.visit.failure != null) {
          fail(step.visit.failure);
        }
      }
    }
    return new Calls(due.toArray(new Step[0]));
  }

  /** Tells whether the running update updates a node, and lets the node take it if so. */
  boolean resolve(Visit visit) {
    return resolve(visit, false);
  }

  private boolean resolve(Visit visit, boolean surelyReached) {
    if (!visit.resolved && visit.isMarked()) {
      visit.resolved = true;
      Dependent node = (Dependent) visit.node;
      visit.updated = (surelyReached || hasUpdatedDependency(node)) && node.advance(visit);
      blocked |= !visit.updated;
    }
    return visit.updated;
  }

  private boolean hasUpdatedDependency(Dependent node) {
    Edge[] edges = node.edges();
    if (edges == null) {
      return false;
    }
    for (Edge edge : edges) {
      if (resolve(context.visit(edge.from))) {
        return true;
      }
    }
    // Another thread has moved the edge by which this update came.
    return !blocked;
  }

  /** Notes a failure that the assignment is to throw. */
  void fail(Throwable next) {
    failure = Failures.combine(failure, next);
  }

  /** Ends the phase, and returns its first failure or null. */
  Throwable finish() {
    Throwable first = failure;
    blocked = false;
    anyFailed = false;
    if (first != null) {
      failure = null;
    }
    return first;
  }
}
