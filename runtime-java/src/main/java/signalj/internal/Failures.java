package signalj.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** The exceptions of one update: the first, with the others suppressed in it. */
final class Failures {
  private final Throwable first;

  /** One failure may arrive many times. */
  private final Set<Throwable> known = Collections.newSetFromMap(new IdentityHashMap<>());

  private Failures(Throwable first) {
    this.first = first;
    known.add(first);
    Collections.addAll(known, first.getSuppressed());
  }

  /** Adds a failure to earlier ones, which may be null. */
  static Failures add(Failures earlier, Throwable next) {
    if (earlier == null) {
      return new Failures(next);
    }
    if (earlier.known.add(next)) {
      earlier.first.addSuppressed(next);
    }
    return earlier;
  }

  static void throwIfAny(Failures failures) {
    if (failures != null) {
      throw rethrow(failures.first);
    }
  }

  /** Throws also a checked exception, which a definition or another JVM language may raise. */
  static RuntimeException rethrow(Throwable failure) {
    return Failures.<RuntimeException>throwAs(failure);
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <T extends Throwable> RuntimeException throwAs(Throwable failure) throws T {
    throw (T) failure;
  }

  /** For a failure that has no caller to go to. */
  static void reportUncaught(Throwable failure) {
    Thread thread = Thread.currentThread();
    thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
  }
}
