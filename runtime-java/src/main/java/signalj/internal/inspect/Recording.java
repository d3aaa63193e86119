package signalj.internal.inspect;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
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

  private static BooleanSupplier findCheck() {
    try {
      Class<?> recorder = Class.forName("jdk.jfr.FlightRecorder");
      Recording.class.getModule().addReads(recorder.getModule());
      MethodType type = MethodType.methodType(boolean.class);
      return asLambda(MethodHandles.lookup().findStatic(recorder, "isInitialized", type));
    } catch (Throwable absent) {
      return () -> false;
    }
  }

  /** Each update asks, and a call of the method handle itself would stop ProGuard too. */
  static BooleanSupplier asLambda(MethodHandle question, Object... receiver) throws Throwable {
    MethodType answer = MethodType.methodType(boolean.class);
    MethodType maker = question.type().changeReturnType(BooleanSupplier.class);
    return (BooleanSupplier)
        LambdaMetafactory.metafactory(
                MethodHandles.lookup(), "getAsBoolean", maker, answer, question, answer)
            .getTarget()
            .invokeWithArguments(receiver);
  }

  private static Tracer recorder() {
    return IS_STARTED.getAsBoolean() ? Recorder.ifEnabled() : null;
  }
}
