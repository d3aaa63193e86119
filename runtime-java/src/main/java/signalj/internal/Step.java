package signalj.internal;

/** A node's place in a plan. */
final class Step {
  private static final Handler[] NO_HANDLERS = {};

  final Visit visit;
  final Node node;

  /** Read before all else that the plan assumes of the node. */
  final int version;

  final Handler[] handlers;

  /** Null if it is neither a source nor has handlers. */
  final Parcel parcel;

  /** The node is, or leads to, a handler or an operator. */
  boolean needed;

  Step(Visit visit) {
    this.visit = visit;
    this.node = visit.node;
    this.version = node.version();
    this.handlers = node.handlers.snapshot(NO_HANDLERS);
    this.parcel = handlers.length > 0 || node instanceof Source ? visit.parcel() : null;
  }
}
