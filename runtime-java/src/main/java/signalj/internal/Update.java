package signalj.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;

/** Runs one thread's updates: a pass that propagates, then the handlers, which may nest another. */
final class Update {
  private final Context context;

  /**
   * The plans of the updates in progress, outermost first. They are held weakly, so a slot need not
   * be cleared, and is seldom written.
   */
  private WeakReference<?>[] plans = new WeakReference<?>[2];

  private int running;

  Update(Context context) {
    this.context = context;
  }

  /** It needs a thread that tracks nothing, and its visit to the source if that is the latest. */
  void run(Source source, Visit own, long bits, Object reference) {
    Plan plan = own == null ? null : own.plan.get();
    if (plan == null || !plan.isCurrent(context)) {
      plan = plan(List.of(source));
      plan.steps[0].visit.plan = plan.weakSelf;
    }
    if (plan.direct != null && plan.parcel.nesting == 0) {
      plan.parcel.set(bits, reference);
      runDirectly(plan);
    } else {
      context.restartPass(); // What an overflow has left must be tidied before the value is set.
      plan.steps[0].visit.set(bits, reference);
      runInPass(plan);
    }
  }

  /** It needs a thread that tracks nothing. */
  void run(Batch batch) {
    Visit last = batch.source(0).visit;
    Plan plan = last != null && last.context == context ? last.batchPlan.get() : null;
    if (plan == null || !batch.assignsSourcesOf(plan) || !plan.isCurrent(context)) {
      plan = plan(batch.sources());
      plan.steps[0].visit.batchPlan = plan.weakSelf;
    }
    context.restartPass();
    for (int i = 0; i < plan.sources; i++) {
      plan.steps[i].visit.set(batch.value(i).bits, batch.value(i).reference);
    }
    runInPass(plan);
  }

  private Plan plan(List<Source> sources) {
    context.beginPass();
    try {
      return new Planner(context).plan(sources);
    } finally {
      context.endPass(null);
    }
  }

  /** For a plan that needs no pass. The source's value is in its parcel. */
  private void runDirectly(Plan plan) {
    Throwable thrown = null;
    int level = enter(plan);
    try {
      Parcel parcel;
      for (int i = 0; (parcel = plan.direct[i]) != null; i++) {
        try {
          parcel.deliverable = true;
          parcel.evaluate();
        } catch (Throwable failure) {
          parcel.deliverable = false;
          thrown = Failures.combine(thrown, failure);
          ((Composite) parcel.node).relearn(context);
        }
      }
      thrown = plan.calls.makeAll(thrown);
    } finally {
      running = level;
      plan.releaseParcels();
      Reference.reachabilityFence(plan);
    }
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  /** The sources' values are in their visits. */
  private void runInPass(Plan plan) {
    Throwable thrown;
    int level = enter(plan);
    try {
      Calls due;
      try {
        context.beginPass();
        plan.mark(context);
        due = context.propagation.run(plan);
        context.finishPass();
      } finally {
        context.abandonPass(null);
        thrown = context.propagation.finish();
        plan.leave();
      }
      thrown = due.makeAll(thrown);
    } finally {
      running = level;
      plan.releaseParcels();
      Reference.reachabilityFence(plan);
    }
    context.runDeferred();
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  /** Notes a plan as in progress, and returns the number that were before. */
  private int enter(Plan plan) {
    int level = running;
    if (level == plans.length) {
      plans = Arrays.copyOf(plans, 2 * level);
    }
    if (plans[level] != plan.weakSelf) {
      plans[level] = plan.weakSelf;
    }
    plan.holdParcels();
    running = level + 1;
    return level;
  }

  /** The plan of the innermost update in progress. */
  Plan innermostPlan() {
    return (Plan) plans[running - 1].get();
  }

  /** This thread's visit to a node in an update that is in progress, or null. */
  Visit findInProgress(Node node) {
    Visit found = null;
    for (int level = running - 1; level >= 0 && found == null; level--) {
      found = ((Plan) plans[level].get()).find(node);
    }
    return found;
  }
}
