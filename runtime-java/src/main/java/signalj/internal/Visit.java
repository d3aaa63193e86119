package signalj.internal;

import java.lang.ref.WeakReference;

/**
 * What one thread knows of one node. It is reused from pass to pass, and no other thread reads it.
 */
final class Visit extends Evaluator {
  private static final WeakReference<Plan> NO_PLAN = new WeakReference<>(null);

  final Context context;
  final Node node;

  /** The pass in which the value became good for any reader. A replayed step sets nothing else. */
  long readyIn = -1;

  /** The pass to which the fields from here to {@link #reads} belong. */
  long pass = -1;

  /** The value or {@link #failure} is known. */
  boolean evaluated;

  /** The evaluation also found the node's dependencies. */
  boolean linked;

  /** Its edges were replaced. */
  boolean relinked;

  /** {@link #updated} is decided, or being decided. */
  boolean resolved;

  boolean updated;

  /** Its place among the evaluations in progress, or 0. */
  int depth;

  Throwable failure;
  Object cacheTicket;
  private Reads reads;

  /** The number of the plan that included it last, or 0. */
  long planned;

  /** For {@link Planner}: it is, or leads to, a handler or an operator. */
  boolean needed;

  private Parcel parcel;

  /** For a source: the plans of its last update, and of the last batch that began with it. */
  WeakReference<Plan> plan = NO_PLAN;

  WeakReference<Plan> batchPlan = NO_PLAN;

  Visit(Context context, Node node) {
    super(node);
    this.context = context;
    this.node = node;
  }

  /** Whether the calling thread can take the value as it is. */
  boolean isReady() {
    return context.isCurrent() && readyIn == context.pass;
  }

  /** Whether it is downstream of a source that the running pass assigns. */
  boolean isMarked() {
    return planned == context.runningPlan;
  }

  void enter(long newPass) {
    boolean replayed = readyIn == newPass;
    pass = newPass;
    evaluated = replayed;
    linked = replayed;
    relinked = false;
    resolved = replayed;
    updated = replayed;
    depth = 0;
  }

  /** Follows an evaluation, whose value or failure it holds. */
  void finishEvaluation(boolean withEdges) {
    evaluated = true;
    linked = withEdges;
    if (withEdges) {
      readyIn = failure == null ? pass : -1;
      context.links.evaluated(this);
    }
  }

  /** Lets go of what the pass saw. */
  void leave() {
    if (reference != null || failure != null || cacheTicket != null) {
      reference = null;
      failure = null;
      cacheTicket = null;
    }
    if (reads != null) {
      reads.clear();
    }
  }

  Parcel parcel() {
    if (parcel == null) {
      parcel = new Parcel(node);
    }
    return parcel;
  }

  Reads reads() {
    if (reads == null) {
      reads = new Reads(context);
    }
    return reads;
  }

  boolean foundNewDependencies() {
    return reads != null && reads.differ();
  }

  Visit result() {
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return this;
  }

  Object boxed() {
    return Values.box(node.type, bits, reference);
  }
}
