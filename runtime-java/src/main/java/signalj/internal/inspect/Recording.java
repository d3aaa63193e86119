package signalj.internal.inspect;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BooleanSupplier;
import signalj.internal.graph.Tracer;

/**
 * Gives the graph its tracer once Flight Recorder has started. No class of the runtime names one of
 * {@code jdk.jfr}, which may be absent, and at which ProGuard would stop.
 */
public final class Recording {
  /** As a constant, it compiles to one load. */
  private static final BooleanSupplier IS_STARTED = findCheck();

  private Recording() {}

  /** Comes before the first node is made. */
  public static void install() {
    Tracer.install(Recording::recorder, Explanation::valueOf);
    recorder(); // A later update may have no stack left to link the call.
  }

  /** A call of a method handle itself would stop ProGuard too. */
  private static BooleanSupplier findCheck() {
    try {
      Class<?> recorder = Class.forName("jdk.jfr.FlightRecorder");
      Recording.class.getModule().addReads(recorder.getModule());
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodType type = MethodType.methodType(boolean.class);
      return (BooleanSupplier)
          LambdaMetafactory.metafactory(
                  lookup,
                  "getAsBoolean",
                  MethodType.methodType(BooleanSupplier.class),
                  type,
                  lookup.findStatic(recorder, "isInitialized", type),
                  type)
              .getTarget()
              .invokeWithArguments();
    } catch (Throwable absent) {
      return () -> false;
    }
  }

  private static Tracer recorder() {
    return IS_STARTED.getAsBoolean() ? Recorder.ifEnabled() : null;
  }
}
