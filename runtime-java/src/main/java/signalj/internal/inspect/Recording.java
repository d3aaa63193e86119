package signalj.internal.inspect;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import signalj.internal.graph.Tracer;
import signalj.internal.value.Failures;

/**
 * Gives the graph its tracer once Flight Recorder has started. No class of the runtime names one of
 * {@code jdk.jfr}, which may be absent, and at which ProGuard would stop.
 */
public final class Recording {
  /** As a constant, it compiles to one load. Null if there is no Flight Recorder. */
  private static final MethodHandle IS_STARTED = findCheck();

  private Recording() {}

  /** Comes before the first node is made. */
  public static void install() {
    Tracer.install(Recording::recorder, Explanation::valueOf);
    recorder(); // A later update may have no stack left to link the call.
  }

  private static MethodHandle findCheck() {
    try {
      return MethodHandles.publicLookup()
          .findStatic(
              Class.forName("jdk.jfr.FlightRecorder"),
              "isInitialized",
              MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException | LinkageError | SecurityException absent) {
      return null;
    }
  }

  private static Tracer recorder() {
    try {
      return IS_STARTED != null && (boolean) IS_STARTED.invokeExact() ? Recorder.ifEnabled() : null;
    } catch (Throwable failure) {
      throw Failures.rethrow(failure);
    }
  }
}
