package signalj.internal;

import java.util.ArrayList;
import java.util.List;

/** Assignments whose update is put off. */
public final class Batch {
  /**
   * The batch that a definition has hidden, so that what that makes does not depend on a caller.
   */
  private final Batch outer;

  /** The number of definitions around it. */
  private final int depth;

  /** Each source's latest value, in the order of first assignment. */
  private final Visits assignments = new Visits(Visits.ANONYMOUS, 2);

  /** Nodes that an assignment has reached by an edge which may not last. */
  private List<Dependent> reached;

  private Batch(Context context) {
    outer = context.batch;
    depth = context.depth - context.hiddenDepth;
  }

  /** Runs code as a batch, or as part of the one that this thread is in. */
  public static void run(Runnable body) {
    Context context = Context.enter();
    try {
      if (context.batch != null && context.batch.isOpen(context)) {
        body.run();
      } else {
        new Batch(context).runOutermost(context, body);
      }
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  private void runOutermost(Context context, Runnable body) {
    Throwable thrown = null;
    context.batch = this;
    try {
      body.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
    context.batch = outer;
    int first = context.sources.size();
    for (int i = 0; i < assignments.size(); i++) {
      Visit latest = assignments.get(i);
      Update.assign(context, (Source) latest.node, latest.bits, latest.reference);
    }
    Failures failures = thrown == null ? null : Failures.add(null, thrown);
    Failures.throwIfAny(Update.run(context, first, reached, failures));
  }

  /** Whether it takes the assignments that the thread makes now. */
  boolean isOpen(Context context) {
    return depth == context.depth - context.hiddenDepth;
  }

  /** The batch, from this one outward, that is in no definition. It may be null. */
  Batch outsideDefinitions() {
    return depth == 0 ? this : outer == null ? null : outer.outsideDefinitions();
  }

  void add(Context context, Source source, long bits, Object reference) {
    Visit latest = assignments.search(source);
    if (context.marker.lockAndFlood(source) && latest == null) {
      latest = assignments.push(source, null);
    }
    if (latest != null) {
      latest.set(bits, reference);
    }
  }

  void remember(Dependent node) {
    if (reached == null) {
      reached = new ArrayList<>();
    }
    reached.add(node);
  }
}
