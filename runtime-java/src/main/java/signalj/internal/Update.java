package signalj.internal;

import java.util.Arrays;
import java.util.Map;

/**
 * Runs one thread's updates: a pass that propagates, then the handlers. Only handlers can start a
 * nested update, so only their queue is a stack of updates.
 */
final class Update {
  private static final int MAX_NESTING = 100;

  private final Context context;
  private final Schedule schedule;
  private final VisitStack waiting = new VisitStack();

  /** For each waiting visit, the serial of the first handler that came too late. */
  private long[] latecomers = {};

  /** A node that the update reached was not updated, so being reached no longer settles it. */
  private boolean blocked;

  private Throwable failure;

  Update(Context context) {
    this.context = context;
    this.schedule = new Schedule(context);
  }

  void run(Source source, long bits, Object reference) {
    run(source, bits, reference, null);
  }

  void run(Map<Source, Value> batch) {
    run(null, 0, null, batch);
  }

  private void run(Source source, long bits, Object reference, Map<Source, Value> batch) {
    int base = waiting.size();
    Reader outerReader = context.beginPass();
    Throwable thrown;
    try {
      try {
        failure = null;
        schedule.clear();
        if (batch == null) {
          assign(source, bits, reference);
        } else {
          batch.forEach((each, value) -> assign(each, value.bits, value.reference));
        }
        propagate(base);
      } finally {
        context.endPass(null);
      }
      thrown = failure;
      failure = null;
      thrown = notifyHandlers(base, thrown);
    } finally {
      if (outerReader != null) {
        context.reader = outerReader;
      }
      release(base);
    }
    context.runDeferred();
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  private void assign(Source source, long bits, Object reference) {
    Visit visit = context.visit(source);
    if (visit.runaway || visit.nesting >= MAX_NESTING) {
      // The flag stops the other handlers of each level from climbing back to the limit,
      // which would take exponential time.
      visit.runaway = true;
      Cache.dropDownstreamOf(source);
      fail(
          new IllegalStateException(
              source.name
                  + " was updated "
                  + MAX_NESTING
                  + " deep inside its own update: a handler feeds the signal that it follows"));
      return;
    }
    visit.bits = bits;
    visit.reference = reference;
    visit.marked = true;
    visit.resolved = true;
    visit.updated = true;
    enqueue(visit);
  }

  private void propagate(int base) {
    for (int i = waiting.size() - 1; i >= base; i--) {
      schedule.addDependentsOf(waiting.get(i));
    }
    if (schedule.size() == 0) {
      return;
    }
    blocked = false;
    for (int i = 0; i < schedule.size(); i++) {
      Visit visit = schedule.get(i);
      if (resolve(visit, !blocked)) {
        ((Dependent) visit.node).refresh(visit);
      }
    }
    context.links.disturbedOrder = false;
    context.links.settle();
    if (context.links.disturbedOrder) {
      schedule.sortByNewEdges();
    }
    for (int i = 0; i < schedule.size(); i++) {
      Visit visit = schedule.get(i);
      if (visit.updated && visit.needed && !visit.node.handlers.isEmpty()) {
        enqueue(visit);
      }
    }
    schedule.clear();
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

  private void enqueue(Visit visit) {
    int position = waiting.size();
    if (position == latecomers.length) {
      latecomers = Arrays.copyOf(latecomers, Math.max(8, 2 * position));
    }
    Roster<Handler> handlers = visit.node.handlers;
    latecomers[position] = handlers.arrivals();
    waiting.push(visit);
    visit.nesting++;
    if (visit.failure != null) {
      fail(visit.failure);
    }
    // A handler that another thread added during this pass has no value waiting.
    visit.deliverable =
        visit.failure == null
            && (visit.evaluated || !(visit.node instanceof Computed))
            && !handlers.isEmpty();
    if (visit.deliverable) {
      visit.delivery = visit.boxed();
    }
  }

  private Throwable notifyHandlers(int base, Throwable earlier) {
    Throwable thrown = earlier;
    int end = waiting.size();
    for (int i = base; i < end; i++) {
      Visit visit = waiting.get(i);
      for (Roster.Entry entry : visit.node.handlers.entries()) {
        if (entry != null && entry.serial < latecomers[i] && visit.deliverable) {
          try {
            ((Handler) entry).call(visit.delivery);
          } catch (Throwable next) {
            thrown = Failures.combine(thrown, next);
          }
        }
      }
    }
    return thrown;
  }

  private void release(int base) {
    while (waiting.size() > base) {
      Visit visit = waiting.pop();
      if (--visit.nesting == 0) {
        visit.delivery = null;
        visit.runaway = false;
      }
    }
  }

  Visit findWaiting(Node node) {
    return waiting.find(node);
  }
}
