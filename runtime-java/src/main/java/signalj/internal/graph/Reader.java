package signalj.internal.graph;

import signalj.internal.owner.Hold;
import signalj.internal.value.Value;

/** What the running definition or effect does with a read. */
public abstract class Reader {
  /** 1 if woven code is to report its reads of sources, and else 0. */
  final int tracks;

  /** The edge that the next read is expected to follow, or null. */
  Edge expected;

  /** The read or update whose values serve it, or -1. */
  long era = -1;

  /** The hold of its thread, which may be taken over while it reads. */
  final Hold hold;

  /** Makes one for the calling thread. */
  protected Reader(Context context, boolean tracks) {
    this(context.hold, tracks);
  }

  Reader(Hold hold, boolean tracks) {
    this.tracks = tracks ? 1 : 0;
    this.hold = hold;
  }

  /** Counts a read if that is all there is to do, and tells whether it was. */
  final boolean expects(Node node) {
    Edge edge = expected;
    if (edge != null && edge.from == node && !hold.isTakenOver) {
      expected = edge.nextInput;
      return true;
    }
    return tracks == 0;
  }

  /** Hears of any other read, before the value is taken. */
  protected void report(Node node) {}

  /** Reads a node whose value is not at hand or not expected, and gives what holds the value. */
  protected abstract Value read(Derived node);

  /** The one that goes on with the same evaluation but hears of no read. It may be null. */
  protected abstract Reader untracked();

  /** The node whose definition is running, or null. */
  public abstract Derived evaluating();

  /** Hears that the definition is about to assign a source. */
  protected void assigning() {}
}
