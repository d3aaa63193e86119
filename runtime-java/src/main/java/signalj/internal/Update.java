package signalj.internal;

import java.util.List;

/**
 * Runs an update: a pass that marks and evaluates, and then the handlers, which may nest another.
 */
final class Update {
  private static final int MAX_NESTING = 100;

  private Update() {}

  /** Notes a source's new value for the update that {@link #run} is about to make. */
  static void assign(Context context, Source source, long bits, Object reference) {
    Visit outer = context.sources.search(source);
    Visit visit = context.sources.push(source, outer);
    visit.set(bits, reference);
    visit.state = Visit.LINKED;
    visit.counter = outer != null ? outer.counter + 1 : source.isCalling ? 2 : 1;
    // The flag stops the other handlers of each level from climbing back to the limit, which would
    // take exponential time.
    boolean runaway = visit.counter > MAX_NESTING || (outer != null && outer.is(Visit.RUNAWAY));
    visit.flags = Visit.MARKED | (runaway ? Visit.RUNAWAY : Visit.UPDATED);
  }

  /**
   * Updates the sources that were assigned from a place on, and perhaps other nodes. It gives the
   * failures, added to earlier ones, which may be null.
   */
  static Failures run(Context context, int firstSource, List<Dependent> others, Failures earlier) {
    int base = context.visits.size();
    int outerBase = context.base;
    int outerSourceBase = context.sourceBase;
    int outerMode = context.mode;
    boolean outerGated = context.gated;
    try {
      context.base = base;
      context.sourceBase = firstSource;
      context.gated = false;
      context.setMode(Context.IGNORING);
      int due = propagate(context, others);
      Failures failures = failuresOf(context, due, earlier);
      context.base = Context.NO_PASS;
      context.gated = false;
      context.tidy();
      for (int i = firstSource, end = context.sources.size(); i < end; i++) {
        failures = notify(context, context.sources.get(i), failures);
      }
      for (; due != Visit.NONE; due = context.visits.get(due).next) {
        failures = notify(context, context.visits.get(due), failures);
      }
      return failures;
    } finally {
      context.base = outerBase;
      context.sourceBase = outerSourceBase;
      context.gated = outerGated;
      context.mode = outerMode;
      Contexts.FLAGS[context.flagAt] = outerMode & Context.REPORTS;
      end(context, firstSource, base);
    }
  }

  static void end(Context context, int firstSource, int base) {
    context.visits.popTo(base, context);
    for (int i = firstSource; i < context.sources.size(); i++) {
      Visit source = context.sources.get(i);
      if (!source.is(Visit.ANNOUNCED) && source.node != null) {
        context.marker.lockAndFlood((Source) source.node); // The stack has overflowed.
      }
    }
    context.sources.popTo(firstSource, context);
  }

  /** The first phase. It gives the head of the list of visits that have handlers, in order. */
  private static int propagate(Context context, List<Dependent> others) {
    Visits visits = context.visits;
    Pile<Visit> late = context.marker.late;
    int firstLate = late.size();
    int firstToLearn = context.toLearn.size();
    int movedEdges = context.movedEdges;
    int next = Visit.NONE;
    for (int i = context.sources.size() - 1; i >= context.sourceBase; i--) {
      next = mark(context, context.sources.get(i), next);
    }
    for (int i = 0; others != null && i < others.size(); i++) {
      context.marker.lockAndReach(others.get(i), true);
    }
    int head = Visit.NONE;
    Visit tail = null;
    boolean inOrder = true;
    while (true) {
      Visit visit;
      if (next != Visit.NONE) {
        visit = visits.get(next);
        next = visit.next;
      } else if (late.size() > firstLate) {
        visit = late.pop();
        inOrder = false;
      } else if (context.toLearn.size() > firstToLearn) {
        context.learnFrom(firstToLearn);
        continue;
      } else {
        break;
      }
      takeTurn(context, visit);
      if (hasNews(visit) && !visit.is(Visit.LISTED)) {
        visit.flags |= Visit.LISTED;
        visit.next = Visit.NONE;
        if (tail == null) {
          head = visit.index;
        } else {
          tail.next = visit.index;
        }
        tail = visit;
      }
    }
    if (tail != null && tail.index != head) {
      head = inOrder && movedEdges == context.movedEdges ? head : Order.sort(context, head);
    }
    if (context.gated) {
      forgetUnlisted(context);
    }
    return head;
  }

  private static int mark(Context context, Visit visit, int oldHead) {
    Source source = (Source) visit.node;
    int head = oldHead;
    Lock lock = source.lock();
    try {
      if (visit.is(Visit.RUNAWAY)) {
        context.marker.flood(source, false);
      } else {
        visit.handlers = source.handlers == null ? null : source.handlers.withOlder();
        head = context.marker.mark(source, head);
      }
      visit.flags |= Visit.ANNOUNCED;
      lock.unlock();
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
    return head;
  }

  /** Going in dependency order keeps the stack flat, however long the chain. */
  private static void takeTurn(Context context, Visit visit) {
    if (context.gated) {
      resolve(context, visit);
    }
    visit.flags &= ~Visit.QUEUED;
    if (visit.is(Visit.UPDATED) && visit.node instanceof Composite) {
      ((Composite) visit.node).takeTurn(context, visit);
    } else if (visit.is(Visit.UPDATED) && visit.node instanceof Operator) {
      ((Operator) visit.node).step(context, visit);
    }
  }

  /** Lets the operators upstream of a node take their steps, so that it knows if it is updated. */
  static void resolve(Context context, Visit visit) {
    if (!visit.is(Visit.MARKED) || visit.is(Visit.RESOLVED)) {
      return;
    }
    visit.flags |= Visit.RESOLVED;
    for (Edge edge : ((Dependent) visit.node).edgesOrNone()) {
      Visit upstream =
          edge.from instanceof Dependent ? context.visits.find((Dependent) edge.from) : null;
      if (upstream != null && upstream.index >= context.base) {
        resolve(context, upstream);
      }
    }
    if (visit.is(Visit.UPDATED) && visit.node instanceof Operator) {
      ((Operator) visit.node).step(context, visit);
    }
  }

  private static boolean hasNews(Visit visit) {
    return visit.is(Visit.UPDATED)
        && (visit.handlers != null
            || visit.node instanceof Effect
            || (visit.failure != null && visit.node instanceof Operator));
  }

  /** What only an operator follows must not be kept alive while the handlers run. */
  private static void forgetUnlisted(Context context) {
    for (int i = context.base; i < context.visits.size(); i++) {
      if (!context.visits.get(i).is(Visit.LISTED)) {
        context.visits.forget(context.visits.get(i), context);
      }
    }
  }

  private static Failures failuresOf(Context context, int head, Failures earlier) {
    Failures failures = earlier;
    for (int i = context.sourceBase; i < context.sources.size(); i++) {
      if (context.sources.get(i).is(Visit.RUNAWAY)) {
        failures = Failures.add(failures, runaway(context.sources.get(i).node));
      }
    }
    for (int at = head; at != Visit.NONE; at = context.visits.get(at).next) {
      if (context.visits.get(at).failure != null) {
        failures = Failures.add(failures, context.visits.get(at).failure);
      }
    }
    return failures;
  }

  private static IllegalStateException runaway(Node source) {
    return new IllegalStateException(
        String.format(
            "%s was updated %d deep inside its own update: a handler feeds the signal that it"
                + " follows",
            source.name, MAX_NESTING));
  }

  private static Failures notify(Context context, Visit visit, Failures earlier) {
    Object handlers = visit.handlers;
    if (handlers instanceof Handler[]) {
      Failures failures = earlier;
      for (Handler handler : (Handler[]) handlers) {
        failures = call(context, handler, visit, failures);
      }
      return failures;
    }
    boolean isDue = handlers != null || visit.node instanceof Effect;
    return isDue ? call(context, (Handler) handlers, visit, earlier) : earlier;
  }

  /** The visit is read anew for each handler, since a nested update changes it. */
  private static Failures call(Context context, Handler handler, Visit visit, Failures earlier) {
    try {
      if (handler == null) {
        ((Effect) visit.node).run(context, visit);
      } else if (visit.failure == null) {
        handler.call(visit.node.type, visit.bits, visit.reference);
      }
      return earlier;
    } catch (Throwable failure) {
      return Failures.add(earlier, failure);
    }
  }
}
