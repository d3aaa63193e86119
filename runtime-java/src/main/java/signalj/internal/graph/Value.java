package signalj.internal.graph;

/** The result of a signal without boxing: a primitive's bits, a reference, or a failure. */
public class Value {
  /** Stands in {@link #reference} for a definition that threw. */
  static final class Failure {
    final Throwable cause;

    Failure(Throwable cause) {
      this.cause = cause;
    }
  }

  long bits;
  Object reference;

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
