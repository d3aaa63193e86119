package signalj.internal;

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

  /** It is, or leads to, a handler or an operator. */
  boolean needed;

  /** {@link #updated} is decided, or being decided. */
  boolean resolved;

  boolean updated;

  /** Its place among the evaluations in progress, or 0. */
  int depth;

  /** How far a walk of the graph has come among {@link #neighbours}. */
  int cursor;

  Roster.Entry[] neighbours;
  Throwable failure;
  Object cacheTicket;
  private Reads reads;

  /** The number of updates, one inside the other, in which the node's handlers are due. */
  int nesting;

  /** What they receive. A nested update overwrites it for those that still wait. */
  Object delivery;

  boolean deliverable;

  /** The signal ran into the nesting limit, and the outermost of those updates has not ended. */
  boolean runaway;

  Visit(Context context, Node node) {
    super(0, null);
    this.context = context;
    this.node = node;
  }

  void enter(long newPass) {
    pass = newPass;
    evaluated = false;
    linked = false;
    relinked = false;
    marked = false;
    needed = false;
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
