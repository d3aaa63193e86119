package signalj.internal.graph;

import signalj.internal.value.Values;

/**
 * A cache within another node, which has too many to ask them all whether they are up to date. So
 * an assignment that reaches a part tells it, and goes on as if it had reached the whole.
 */
public abstract class Part extends Derived {
  Derived whole;

  /** Only an evaluation of the whole makes, settles and drops its parts. */
  protected Part(Derived whole) {
    super(whole.owner, whole.name, Values.REFERENCE, CACHED | PART | ANCHORED);
    this.whole = whole;
    network = whole.network;
  }

  /** Hears that it may be out of date. It runs no user code. */
  protected abstract void reached();

  /** Null once it is dropped. */
  protected final Derived whole() {
    return whole;
  }

  /** Brings it up to date. */
  public final void settle(Context context) {
    context.pass.pull(this, true);
  }

  /** Has it evaluated again, whatever its inputs say. */
  public final void outdate() {
    flags |= DIRTY | WANTED;
    checked = 0;
    doubted = Math.max(doubted, 1);
  }

  /** Lets go of its inputs for good. */
  public final void drop(Context context) {
    context.links.cutOff(this);
    whole = null;
  }
}
