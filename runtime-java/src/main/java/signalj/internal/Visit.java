package signalj.internal;

import java.lang.ref.WeakReference;

/**
 * What one thread knows of one node. It is reused from pass to pass, and no other thread reads it.
 */
final class Visit extends Value {
  final Context context;
  final Node node;

  /** The pass to which the fields from here to {@link #reads} belong. */
  long pass;

  /** The value or {@link #failure} is known. */
  boolean evaluated;

  /** The evaluation also found the node's dependencies. */
  boolean linked;

  /** Its edges were replaced. */
  boolean relinked;

  /** It is downstream of an assigned source. */
  boolean marked;

  /** For {@link Planner}: it is, or leads to, a handler or an operator. */
  boolean needed;

  /** {@link #updated} is decided, or being decided. */
  boolean resolved;

  boolean updated;

  /** Its place among the evaluations in progress, or 0. */
  int depth;

  Throwable failure;
  Object cacheTicket;
  private Reads reads;

  /** The number of updates, one inside the other, in which the node's handlers are due. */
  int nesting;

  /** What they receive. A nested update overwrites it for those that still wait. */
  private long deliveryBits;

  private Object deliveryReference;

  boolean deliverable;

  /** The signal ran into the nesting limit, and the outermost of those updates has not ended. */
  boolean runaway;

  /** For a source: the plan of its last update. */
  WeakReference<Plan> plan;

  Visit(Context context, Node node) {
    super(0, null);
    this.context = context;
    this.node = node;
  }

  void enter(long newPass, boolean reached) {
    pass = newPass;
    evaluated = false;
    linked = false;
    relinked = false;
    marked = reached;
    resolved = false;
    updated = false;
    depth = 0;
  }

  /** Lets go of what the pass saw. */
  void leave() {
    reference = null;
    failure = null;
    cacheTicket = null;
    if (reads != null) {
      reads.clear();
    }
  }

  /** Sets a value aside, since the pass will be over when the handlers run. */
  void awaitHandlers(long newBits, Object newReference) {
    nesting++;
    deliverable = true;
    deliveryBits = newBits;
    if (deliveryReference != newReference) {
      deliveryReference = newReference;
    }
  }

  /** For an evaluation that failed. It also stops the handlers of outer updates that still wait. */
  void skipHandlers() {
    nesting++;
    deliverable = false;
  }

  Object delivery() {
    return Values.box(node.type, deliveryBits, deliveryReference);
  }

  void handlersDone() {
    if (--nesting == 0) {
      deliveryReference = null;
      runaway = false;
    }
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
