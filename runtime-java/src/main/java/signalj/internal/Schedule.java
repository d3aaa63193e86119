package signalj.internal;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The nodes that an update reaches, each after those it depends on. */
final class Schedule {
  private final Context context;

  /** A depth-first walk finishes a node after its dependents, so this is the order reversed. */
  private final VisitStack finished = new VisitStack();

  private final VisitStack path = new VisitStack();
  private boolean fenced;

  Schedule(Context context) {
    this.context = context;
  }

  int size() {
    return finished.size();
  }

  Visit get(int position) {
    return finished.get(finished.size() - 1 - position);
  }

  void clear() {
    finished.clear();
    path.clear();
    fenced = false;
  }

  /** Puts what depends on a source before what is already there. */
  void addDependentsOf(Visit source) {
    Visit visit = source;
    openDependents(visit);
    while (true) {
      Visit next = nextDependent(visit);
      if (next != null) {
        path.push(visit);
        visit = next;
        visit.marked = true;
        visit.needed = ((Dependent) visit.node).isEager();
        openDependents(visit);
        continue;
      }
      visit.neighbours = null;
      if (visit == source) {
        return;
      }
      finished.push(visit);
      boolean needed = visit.needed;
      visit = path.pop();
      visit.needed |= needed;
    }
  }

  /** Walking from the newest dependent to the oldest leaves the oldest first in the order. */
  private static void openDependents(Visit visit) {
    Roster<Edge> dependents = visit.node.dependents;
    if (dependents.isEmpty()) {
      visit.cursor = 0;
    } else {
      visit.neighbours = dependents.entries();
      visit.cursor = visit.neighbours.length;
    }
  }

  private Visit nextDependent(Visit visit) {
    while (visit.cursor > 0) {
      Edge edge = (Edge) visit.neighbours[--visit.cursor];
      Dependent dependent = edge == null ? null : edge.dependent();
      if (dependent == null) {
        if (edge != null) {
          context.links.drop(edge);
        }
        continue;
      }
      if (!fenced && dependent.learns()) {
        // A thread that visits this node after us must see the assignment, or it could link
        // the node by an old value and not notice.
        VarHandle.fullFence();
        fenced = true;
      }
      Visit next = context.visit(dependent);
      if (!next.marked) {
        return next;
      }
      visit.needed |= next.needed;
    }
    return null;
  }

  /** Restores the order after evaluations have found new dependencies. */
  void sortByNewEdges() {
    List<Visit> sorted = new ArrayList<>(size());
    Set<Visit> seen = new HashSet<>();
    for (int i = 0; i < size(); i++) {
      Visit first = get(i);
      if (seen.add(first)) {
        openDependencies(first);
      }
      while (path.size() > 0) {
        Visit visit = path.get(path.size() - 1);
        if (visit.cursor == visit.neighbours.length) {
          visit.neighbours = null;
          sorted.add(path.pop());
          continue;
        }
        Node from = ((Edge) visit.neighbours[visit.cursor++]).from;
        Visit next = from instanceof Computed ? context.visit(from) : null;
        if (next != null && (next.marked || next.relinked) && seen.add(next)) {
          openDependencies(next);
        }
      }
    }
    finished.clear();
    for (int i = sorted.size() - 1; i >= 0; i--) {
      finished.push(sorted.get(i));
    }
  }

  private void openDependencies(Visit visit) {
    Edge[] edges = ((Dependent) visit.node).edges();
    visit.neighbours = edges == null ? new Edge[0] : edges;
    visit.cursor = 0;
    path.push(visit);
  }
}
