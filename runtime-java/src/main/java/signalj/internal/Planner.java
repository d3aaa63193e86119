package signalj.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts nodes in dependency order, by depth-first walks that keep their own stack. */
final class Planner {
  /** A node on the walk's path, and how many of its edges are still to be followed. */
  private static final class Frame {
    final Visit visit;
    final Step step;
    final Roster.Entry[] edges;
    int remaining;

    Frame(Visit visit, Step step, Roster.Entry[] edges) {
      this.visit = visit;
      this.step = step;
      this.edges = edges;
      this.remaining = edges.length;
    }
  }

  private final Context context;
  private final ArrayDeque<Frame> path = new ArrayDeque<>(4);

  Planner(Context context) {
    this.context = context;
  }

  /** Finds all that depends on the sources. It needs a pass, in which it evaluates nothing. */
  Plan plan(List<Source> sources) {
    Plan.publishAssignments();
    context.markedPlan = context.nextNumber();
    List<Step> steps = new ArrayList<>();
    for (Source source : sources) {
      steps.add(mark(context.visit(source)));
    }
    // A walk finishes a node after its dependents, so the order is built backwards. Going from the
    // newest dependent to the oldest leaves the oldest first.
    int count = steps.size();
    for (int i = count - 1; i >= 0; i--) {
      open(steps.get(i));
      while (!path.isEmpty()) {
        advance(steps);
      }
    }
    Collections.reverse(steps.subList(count, steps.size()));
    return new Plan(context.markedPlan, steps, count);
  }

  private Step mark(Visit visit) {
    visit.planned = context.markedPlan;
    visit.needed = false;
    return new Step(visit);
  }

  private void open(Step step) {
    Roster<Edge> dependents = step.node.dependents;
    path.push(
        new Frame(step.visit, step, dependents.isEmpty() ? new Edge[0] : dependents.entries()));
  }

  private void advance(List<Step> finished) {
    Frame top = path.peek();
    if (top.remaining == 0) {
      path.pop();
      if (!path.isEmpty()) {
        top.visit.needed |= top.step.handlers.length > 0 || top.step.node instanceof Operator;
        top.step.needed = top.visit.needed;
        path.peek().visit.needed |= top.visit.needed;
        finished.add(top.step);
      }
      return;
    }
    Edge edge = (Edge) top.edges[--top.remaining];
    Dependent dependent = edge == null ? null : edge.dependent();
    if (dependent != null) {
      Visit next = context.visit(dependent);
      if (next.planned == context.markedPlan) {
        top.visit.needed |= next.needed;
      } else {
        open(mark(next));
      }
    } else if (edge != null) {
      context.links.drop(edge);
    }
  }

  /** Sorts a plan's steps again, after its evaluations have found new dependencies. */
  List<Step> sortByNewEdges(Plan plan) {
    Map<Visit, Step> steps = new HashMap<>();
    for (Step step : plan.steps) {
      steps.put(step.visit, step);
    }
    List<Step> sorted = new ArrayList<>();
    Set<Visit> seen = new HashSet<>();
    for (Step first : plan.steps) {
      if (seen.add(first.visit)) {
        openDependencies(first.visit, first);
      }
      while (!path.isEmpty()) {
        Frame top = path.peek();
        if (top.remaining > 0) {
          Visit next = context.visit(((Edge) top.edges[--top.remaining]).from);
          if ((next.isMarked() || next.relinked) && seen.add(next)) {
            openDependencies(next, steps.get(next));
          }
        } else if (path.pop().step != null) {
          sorted.add(top.step);
        }
      }
    }
    return sorted;
  }

  private void openDependencies(Visit visit, Step step) {
    Edge[] edges = visit.node instanceof Dependent ? ((Dependent) visit.node).edges() : null;
    path.push(new Frame(visit, step, edges == null ? new Edge[0] : edges));
  }
}
