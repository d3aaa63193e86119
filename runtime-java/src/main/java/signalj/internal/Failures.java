package signalj.internal;

/** Carries exceptions through the runtime unchanged. */
final class Failures {
  private Failures() {}

  /** Keeps the first failure and suppresses the next in it. One failure may arrive many times. */
  static Throwable combine(Throwable first, Throwable next) {
    if (first == null || first == next) {
      return next;
    }
    for (Throwable known : first.getSuppressed()) {
      if (known == next) {
        return first;
      }
    }
    first.addSuppressed(next);
    return first;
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
