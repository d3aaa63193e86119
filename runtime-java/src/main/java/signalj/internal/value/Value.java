package signalj.internal.value;

import java.lang.invoke.VarHandle;

/** The result of a signal without boxing: a primitive's bits, a reference, or a failure. */
public class Value {
  /** Stands in {@link #reference} for a definition that threw. */
  public static final class Failure {
    final Throwable cause;

    /** The node in which it began, or null if that is the one that holds it. */
    public final Object origin;

    /** Wraps it. */
    public Failure(Throwable cause, Object origin) {
      this.cause = cause;
      this.origin = origin;
    }
  }

  public long bits;
  public Object reference;

  /** The order lets a thread that finds no failure rely on the bits. */
  public final void set(long newBits, Object newReference) {
    bits = newBits;
    if (reference != newReference) { // Even a store of null costs the collector's barrier.
      VarHandle.releaseFence();
      reference = newReference;
    }
  }

  /** Gives a primitive, or throws the failure. */
  public final long bits() {
    Object held = reference;
    if (held != null) {
      throw Failures.rethrow(((Failure) held).cause);
    }
    return bits;
  }

  /** Gives a reference, or throws the failure. */
  public final Object reference() {
    Object held = reference;
    if (held instanceof Failure) {
      throw Failures.rethrow(((Failure) held).cause);
    }
    return held;
  }

  /** Gives a value of either kind, or throws the failure. */
  public final Object boxed(int type) {
    return type == Values.REFERENCE ? reference() : Values.box(type, bits(), null);
  }

  /** Null unless it is a failure. */
  public final Throwable failure() {
    Object held = reference;
    return held instanceof Failure ? ((Failure) held).cause : null;
  }
}
