package signalj.internal;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The course of one thread's update: the assigned sources, then all that they reach, each after
 * what it depends on. It serves again for as long as none of its nodes gains or loses an observer,
 * so that such an update walks no graph and stores no reference.
 */
final class Plan {
  /** A node's place in the plan. */
  static final class Step {
    final Visit visit;
    final Node node;

    /** Read before the node's handlers and dependents were. */
    final int version;

    final Handler[] handlers;

    /** The node is, or leads to, a handler or an operator. */
    boolean needed;

    Step(Visit visit) {
      this.visit = visit;
      this.node = visit.node;
      this.version = node.version();
      this.handlers = node.handlers.snapshot(new Handler[0]);
    }
  }

  final Step[] steps;
  final int sources;

  /** The steps that may have handlers to run, in order. The sources are always among them. */
  final Step[] listened;

  /** Woven code can evaluate each of its composites in place, so it needs no pass. */
  final boolean direct;

  private final boolean learns;
  private Map<Node, Visit> index;

  Plan(List<Step> steps, int sources) {
    this.steps = steps.toArray(new Step[0]);
    this.sources = sources;
    this.listened = listenedAmong(steps, step -> true);
    boolean anyLearns = false;
    boolean allDirect = true;
    for (Step step : this.steps) {
      anyLearns |= step.node.learns();
      allDirect &= step.node.isDirect();
    }
    this.learns = anyLearns;
    this.direct = allDirect;
  }

  static Step[] listenedAmong(List<Step> steps, Predicate<Step> filter) {
    List<Step> listened = new ArrayList<>();
    for (Step step : steps) {
      if ((step.handlers.length > 0 || step.node instanceof Source) && filter.test(step)) {
        listened.add(step);
      }
    }
    return listened.toArray(new Step[0]);
  }

  /** Whether the graph is as it was, and no other thread has been in it. */
  boolean isCurrent() {
    if (learns) {
      publishAssignments();
    }
    for (Step step : steps) {
      if (step.node.visit != step.visit || step.node.version() != step.version) {
        return false;
      }
    }
    return true;
  }

  void enter(long pass) {
    for (Step step : steps) {
      step.visit.enter(pass, true);
    }
  }

  /**
   * Comes before the visit to a node that learns. A thread that visits it after us must see the
   * assignment, or it could link the node by an old value and not notice.
   */
  static void publishAssignments() {
    VarHandle.fullFence();
  }

  void leave() {
    for (Step step : steps) {
      step.visit.leave();
    }
  }

  /** Only threads that share nodes need this. */
  Visit find(Node node) {
    if (index == null) {
      Map<Node, Visit> all = new HashMap<>();
      for (Step step : steps) {
        all.put(step.node, step.visit);
      }
      index = all;
    }
    return index.get(node);
  }
}
