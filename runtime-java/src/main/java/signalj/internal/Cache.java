package signalj.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The value that a {@code CACHED} composite keeps. It changes under the lock, and is read without.
 */
final class Cache {
  private static final VarHandle FILLED =
      Lock.field(MethodHandles.lookup(), "filled", boolean.class);
  private static final VarHandle BITS = Lock.field(MethodHandles.lookup(), "bits", long.class);
  private static final VarHandle REFERENCE =
      Lock.field(MethodHandles.lookup(), "reference", Object.class);

  volatile boolean filled;

  /** Read after {@link #filled}, it is the value of that filling or of a later one. */
  volatile long bits;

  /** Likewise, unless it is null, which it also is while the cache is empty. */
  volatile Object reference;

  /** If two threads evaluate it at once, the first to end gives both their value. */
  void fillOrTake(Value value) {
    if (filled) {
      value.set(bits, reference);
      return;
    }
    BITS.setRelease(this, value.bits);
    if (value.reference != null) {
      REFERENCE.setRelease(this, value.reference);
    }
    FILLED.setRelease(this, true);
  }

  void empty() {
    FILLED.setRelease(this, false);
    if (reference != null) {
      REFERENCE.setRelease(this, null);
    }
  }
}
