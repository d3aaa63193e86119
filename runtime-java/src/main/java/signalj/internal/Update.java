package signalj.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import signalj.internal.Plan.Step;

/** Runs one thread's updates: a pass that propagates, then the handlers, which may nest another. */
final class Update {
  private static final Step[] NONE = {};

  private final Context context;

  /**
   * The plans of the updates in progress, outermost first. A plan is only ever held weakly, or it
   * would keep its nodes alive. So a slot need not be cleared, and is seldom written.
   */
  private final List<WeakReference<Plan>> plans = new ArrayList<>(0);

  private int running;

  Update(Context context) {
    this.context = context;
  }

  void run(Source source, long bits, Object reference) {
    Visit last = source.visit;
    WeakReference<Plan> kept = last != null && last.context == context ? last.plan : null;
    Plan plan = kept == null ? null : kept.get();
    if (plan != null && !plan.isCurrent()) {
      plan = null;
    }
    if (plan != null && plan.direct && last.nesting == 0 && context.reader == null) {
      runDirectly(plan, kept, bits, reference);
    } else {
      runInPass(source, plan, bits, reference);
    }
  }

  /** For a plan that needs no pass. */
  private void runDirectly(Plan plan, WeakReference<Plan> kept, long bits, Object reference) {
    Step[] due = plan.listened;
    Throwable thrown = null;
    int level = enter(kept);
    int awaiting = 0;
    try {
      due[0].visit.awaitHandlers(bits, reference);
      for (awaiting = 1; awaiting < due.length; awaiting++) {
        Step step = due[awaiting];
        try {
          ((Composite) step.node).evaluateDirectly(step.visit);
        } catch (Throwable next) {
          thrown = Failures.combine(thrown, next);
          step.visit.skipHandlers();
        }
      }
      thrown = notifyHandlers(due, thrown);
    } finally {
      running = level;
      release(due, awaiting);
      Reference.reachabilityFence(plan);
    }
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  private void runInPass(Source source, Plan current, long bits, Object reference) {
    Reader outerReader = context.beginPass();
    try {
      Plan plan = current != null ? current : new Planner(context).plan(List.of(source));
      Visit visit = plan.steps[0].visit;
      if (current != null) {
        plan.enter(context.pass());
      } else {
        visit.plan = new WeakReference<>(plan);
      }
      Propagation.assign(visit, bits, reference);
      run(plan, visit.plan);
    } finally {
      context.abandonPass(outerReader);
    }
  }

  void run(Map<Source, Value> batch) {
    Reader outerReader = context.beginPass();
    try {
      Plan plan = new Planner(context).plan(batch.keySet());
      batch.forEach(
          (source, value) ->
              Propagation.assign(context.visit(source), value.bits, value.reference));
      run(plan, new WeakReference<>(plan));
    } finally {
      context.abandonPass(outerReader);
    }
  }

  /** Notes a plan as in progress, and returns the number that were before. */
  private int enter(WeakReference<Plan> kept) {
    if (running == plans.size()) {
      plans.add(kept);
    } else if (plans.get(running) != kept) {
      plans.set(running, kept);
    }
    return running++;
  }

  private void run(Plan plan, WeakReference<Plan> kept) {
    Step[] due = NONE;
    Throwable thrown;
    int level = enter(kept);
    try {
      Propagation propagation = context.propagation;
      try {
        due = propagation.run(plan);
        context.finishPass();
      } finally {
        thrown = propagation.takeFailure();
        plan.leave();
      }
      context.abandonPass(null);
      thrown = notifyHandlers(due, thrown);
    } finally {
      running = level;
      release(due, due.length);
      Reference.reachabilityFence(plan);
    }
    context.runDeferred();
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  private static Throwable notifyHandlers(Step[] due, Throwable earlier) {
    Throwable thrown = earlier;
    for (Step step : due) {
      for (Handler handler : step.handlers) {
        try {
          if (step.visit.deliverable) {
            handler.call(step.visit.delivery());
          }
        } catch (Throwable next) {
          thrown = Failures.combine(thrown, next);
        }
      }
    }
    return thrown;
  }

  private static void release(Step[] due, int count) {
    for (int i = 0; i < count; i++) {
      due[i].visit.handlersDone();
    }
  }

  /** The plan of the innermost update in progress, or null. */
  Plan innermostPlan() {
    return running == 0 ? null : plans.get(running - 1).get();
  }

  /** This thread's visit to a node in an update that is in progress, or null. */
  Visit findInProgress(Node node) {
    Visit found = null;
    for (int level = running - 1; level >= 0 && found == null; level--) {
      found = plans.get(level).get().find(node);
    }
    return found;
  }
}
