package signalj.internal.graph;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import signalj.internal.value.Stack;
import signalj.internal.value.Values;

/**
 * Lets go of cycles that lead to no handler. Their members observe each other, so each that loses
 * another observer is a suspect. A long search is paid off by later suspects before the next
 * begins.
 */
public final class Cycles {
  /** The steps of searching that each suspect pays for. */
  private static final int FEE = 32;

  private final List<WeakReference<Derived>> suspects = new ArrayList<>();
  private int debt;

  /** The exception for a read that has closed a cycle of nodes, of which each has read the next. */
  public static IllegalStateException through(Collection<Derived> cycle) {
    StringBuilder path = new StringBuilder();
    for (Derived node : cycle) {
      if (path.length() > 1000) {
        return new IllegalStateException("signals form a cycle: " + path + "...");
      }
      path.append(node.name).append(" -> ");
    }
    return new IllegalStateException(
        "signals form a cycle: " + path + cycle.iterator().next().name);
  }

  void suspect(Derived node) {
    debt = Math.max(0, debt - FEE);
    Derived next = node;
    for (int steps = 0; steps < FEE / 4 && next != null; steps++) {
      if (next.handlers != null) {
        return; // Most are cleared so, without a search.
      }
      Link last = next.observers == null ? null : next.observers.previous;
      next = isStrong(last) ? last.to : null;
    }
    suspects.add(new WeakReference<>(node));
  }

  private static boolean isStrong(Link edge) {
    return edge != null && edge.to != null;
  }

  void release(Links links) {
    if (debt == 0 && !suspects.isEmpty()) {
      Set<Derived> held = Values.identitySet();
      for (WeakReference<Derived> each : suspects) {
        Derived suspect = each.get();
        if (suspect != null && suspect.is(Node.HELD)) {
          search(suspect, held).forEach(node -> links.moveTo(node, Node.WATCHED));
        }
      }
      suspects.clear();
      debt = Math.max(0, debt - FEE);
    }
  }

  /** Gives all that a node leads to if none of it has a handler, and else notes a way to one. */
  private Set<Derived> search(Derived start, Set<Derived> held) {
    Set<Derived> reached = Values.identitySet();
    ArrayDeque<Derived> path = new ArrayDeque<>();
    Stack<Link> cursors = new Stack<>();
    for (Derived next = start; next != null || !path.isEmpty(); debt++) {
      if (next != null && reached.add(next)) {
        path.push(next);
        if (next.handlers != null || held.contains(next)) {
          held.addAll(path);
          return Set.of();
        }
        cursors.push(next.observers == null ? null : next.observers.previous);
        next = null;
        continue;
      }
      Link edge = cursors.pop();
      next = isStrong(edge) ? edge.to : null;
      if (next == null) {
        path.pop();
      } else {
        cursors.push(edge == edge.from.observers ? null : edge.previous);
      }
    }
    return reached;
  }
}
