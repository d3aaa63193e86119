package signalj.internal.signal;

import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.value.Values;

/** Has a signal's value, and is updated also at each edit of a collection that this is. */
public class WithEdits extends Derived {
  private final Argument signal;

  /** Takes the signal, and more flags. */
  protected WithEdits(Argument signal, int flags) {
    super(
        null, signal.node.name, Values.REFERENCE, flags | CACHED | UNPREPARED | Composite.NAMELESS);
    this.signal = signal;
  }

  @Override
  protected final Node[] findNamed() {
    return new Node[] {signal.node};
  }

  /** Its last value, or null. */
  protected Object held() {
    return failure() == null ? reference() : null;
  }

  /** A definition may make a new view each time, so it is not asked again for an edit. */
  @Override
  protected final Object compute() {
    Object held = held();
    Object value = Live.isOne(held) && !isUpdated(0) ? held : signal.read();
    Node edits = Live.nodeOf(value);
    if (edits != null) {
      edits.read();
    }
    return value;
  }
}
