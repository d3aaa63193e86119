package signalj.internal.signal;

import signalj.internal.graph.Source;

/**
 * A source that is a local variable. Its node holds the value, since definitions outlive the frame.
 */
public final class Local extends Source {
  /** Makes a local source at its type's default value. A distinct one holds references. */
  public Local(String name, char type, boolean isDistinct) {
    super(null, name, type, isDistinct ? DISTINCT : 0);
  }

  @Override
  protected boolean isSame(Object old, Object next) {
    return Sameness.ofValues(old, next);
  }
}
