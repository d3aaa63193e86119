package signalj.internal;

/** A source that is a local variable. It holds its value, since definitions outlive the frame. */
public final class Local extends Source {
  private volatile long bits;
  private volatile Object reference;
  private final DistinctValue distinct;

  /** Makes a local source at its type's default value. A distinct one holds references. */
  public Local(String name, char type, boolean isDistinct) {
    super(null, name, type);
    distinct = isDistinct ? new DistinctValue(() -> reference, value -> reference = value) : null;
  }

  @Override
  DistinctValue distinct() {
    return distinct;
  }

  @Override
  public void assigned(Object target, long newBits, Object newReference) {
    if (distinct == null) {
      bits = newBits;
      reference = newReference;
    }
    super.assigned(target, newBits, newReference);
  }

  @Override
  public long readBits() {
    reportIfTracking();
    return bits;
  }

  @Override
  public Object readReference() {
    reportIfTracking();
    return reference;
  }

  Object boxed() {
    return Values.box(type, bits, reference);
  }

  private void reportIfTracking() {
    if (Contexts.isTracking()) {
      report();
    }
  }
}
