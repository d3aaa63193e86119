package signalj.internal;

import java.util.Arrays;
import java.util.List;
import signalj.internal.Plan.Step;

/** The first phase of an update, which decides what is updated and to which value. */
final class Propagation {
  private static final int MAX_NESTING = 100;

  private final Context context;

  /** A node that the update reached was not updated, so being reached no longer settles it. */
  private boolean blocked;

  private Throwable failure;

  Propagation(Context context) {
    this.context = context;
  }

  /** Gives one of a plan's sources its value. */
  static void assign(Visit visit, long bits, Object reference) {
    visit.resolved = true;
    visit.updated = true;
    visit.bits = bits;
    visit.reference = reference;
  }

  /** Returns the steps whose handlers are due, each with its value set aside for them. */
  Step[] run(Plan plan) {
    Step[] steps = plan.steps;
    blocked = false;
    for (int i = 0; i < plan.sources; i++) {
      if (steps[i].visit.nesting != 0) {
        stopRunaway(steps[i].visit);
      }
    }
    for (int i = plan.sources; i < steps.length; i++) {
      Step step = steps[i];
      if (resolve(step.visit, !blocked)) {
        ((Dependent) step.node).refresh(step);
      }
    }
    Step[] due = plan.listened;
    boolean reordered = context.links.settleAfterUpdate();
    if (blocked || reordered) {
      List<Step> order =
          reordered ? new Planner(context).sortByNewEdges(plan) : Arrays.asList(steps);
      due = Plan.listenedAmong(order, step -> step.visit.updated);
    }
    for (Step step : due) {
      if (step.visit.failure != null) {
        fail(step.visit.failure);
      }
    }
    for (Step step : due) {
      Visit visit = step.visit;
      if (visit.failure == null) {
        visit.awaitHandlers(visit.bits, visit.reference);
      } else {
        visit.skipHandlers();
      }
    }
    return due;
  }

  private void stopRunaway(Visit visit) {
    if (visit.runaway || visit.nesting >= MAX_NESTING) {
      // The flag stops the other handlers of each level from climbing back to the limit,
      // which would take exponential time.
      visit.runaway = true;
      visit.updated = false;
      blocked = true;
      Cache.dropDownstreamOf((Source) visit.node);
      fail(
          new IllegalStateException(
              String.format(
                  "%s was updated %d deep inside its own update: a handler feeds the signal that it"
                      + " follows",
                  visit.node.name, MAX_NESTING)));
    }
  }

  /** Tells whether the running update updates a node, and lets the node take it if so. */
  boolean resolve(Visit visit) {
    return resolve(visit, false);
  }

  private boolean resolve(Visit visit, boolean surelyReached) {
    if (visit.marked && !visit.resolved) {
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

  Throwable takeFailure() {
    Throwable first = failure;
    failure = null;
    return first;
  }
}
