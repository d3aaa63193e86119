package signalj.internal;

/** A source that is a local variable. It holds its value, since definitions outlive the frame. */
public final class Local extends Source {
  private volatile long bits;
  private volatile Object reference;

  /** Makes a local source at its type's default value. */
  public Local(String name, char type) {
    super(null, name, type);
  }

  @Override
  public void assigned(Object target, long newBits, Object newReference) {
    bits = newBits;
    reference = newReference;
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
