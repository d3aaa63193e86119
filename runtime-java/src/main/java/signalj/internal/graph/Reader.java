package signalj.internal.graph;

import signalj.internal.value.Value;

/** What the running definition or effect does with a read. */
public abstract class Reader {
  /** 1 if woven code is to report its reads of sources, and else 0. */
  final int tracks;

  /** Makes one. */
  protected Reader(boolean tracks) {
    this.tracks = tracks ? 1 : 0;
  }

  /** Hears of a read, before the value is taken. */
  protected void report(Node node) {}

  /** Reads a node, and gives what holds its value. */
  protected abstract Value read(Derived node);

  /** The one that goes on with the same evaluation but hears of no read. It may be null. */
  protected abstract Reader untracked();

  /** The node whose definition is running, or null. */
  public abstract Derived evaluating();

  /** Hears that the definition is about to assign a source. */
  protected void assigning() {}
}
