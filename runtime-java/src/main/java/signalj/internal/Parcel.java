package signalj.internal;

/**
 * The value that a node's handlers are to receive on one thread. It is set aside because the pass
 * is over when they run. A nested update overwrites it for those that still wait.
 */
final class Parcel extends Evaluator {
  final Node node;
  final char type;

  /** False if the evaluation failed, which also stops the handlers of outer updates. */
  boolean deliverable = true;

  /**
   * The number of updates, one inside the other, that use it. It is counted for sources and for
   * references.
   */
  int nesting;

  /** The signal ran into the nesting limit, and the outermost of those updates has not ended. */
  boolean runaway;

  Parcel(Node node) {
    super(node);
    this.node = node;
    this.type = node.type;
  }

  void fill(Value value) {
    deliverable = true;
    bits = value.bits;
    if (type == Values.REFERENCE) {
      reference = value.reference;
    }
  }

  void release() {
    if (--nesting == 0) {
      releaseLast();
    }
  }

  void releaseLast() {
    nesting = 0;
    runaway = false;
    if (reference != null) {
      reference = null;
    }
  }
}
