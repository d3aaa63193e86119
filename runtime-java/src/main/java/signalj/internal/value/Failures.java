package signalj.internal.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The exceptions of one update: the first, with the others suppressed in it. */
public final class Failures {
  /** Runs an uncaught-exception handler, whose reads are nobody's dependency. */
  private static Consumer<Runnable> apart = Runnable::run;

  public final Throwable first;
  private final List<Throwable> others = new ArrayList<>();

  private Failures(Throwable first) {
    this.first = first;
  }

  /** Takes what runs code apart from the definition or effect in progress. */
  public static void reportThrough(Consumer<Runnable> runner) {
    apart = runner;
  }

  /** Adds a failure to earlier ones, which may be null. */
  public static Failures add(Failures earlier, Throwable next) {
    if (earlier == null) {
      return new Failures(next);
    }
    if (next != earlier.first) {
      earlier.others.add(next);
    }
    return earlier;
  }

  public static void throwIfAny(Failures failures) {
    if (failures != null) {
      if (!failures.others.isEmpty()) {
        failures.suppressOthers();
      }
      throw rethrow(failures.first);
    }
  }

  private void suppressOthers() {
    // One failure may arrive many times.
    Set<Throwable> known = Values.identitySet();
    Collections.addAll(known, first.getSuppressed());
    others.removeIf(other -> !known.add(other));
    others.forEach(first::addSuppressed);
    // Some exceptions take none, as those do that the JVM shares in hot code.
    if (first.getSuppressed().length == 0) {
      others.removeIf(
          other -> other instanceof StackOverflowError && first instanceof StackOverflowError);
      others.forEach(Failures::reportUncaught);
    }
  }

  /** Throws also a checked exception, which a definition or another JVM language may raise. */
  public static RuntimeException rethrow(Throwable failure) {
    return Failures.<RuntimeException>throwAs(failure);
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <T extends Throwable> RuntimeException throwAs(Throwable failure) throws T {
    throw (T) failure;
  }

  /** For a failure that has no caller to go to. */
  public static void reportUncaught(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      apart.accept(() -> thread.getUncaughtExceptionHandler().uncaughtException(thread, failure));
    } catch (RuntimeException ignored) {
      // The JVM ignores it too, and it must not displace the failure that is to be thrown.
    }
  }

  public static void reportIfAny(Failures failures) {
    if (failures != null) {
      reportUncaught(failures.first);
      failures.others.forEach(Failures::reportUncaught);
    }
  }

  /** Makes a task report its failure, which an executor may keep in a future that nobody asks. */
  public static Runnable loud(Runnable task) {
    return () -> {
      try {
        task.run();
      } catch (Throwable failure) {
        reportUncaught(failure);
      }
    };
  }
}
