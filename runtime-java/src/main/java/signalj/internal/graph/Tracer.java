package signalj.internal.graph;

import java.util.function.Function;
import java.util.function.Supplier;
import signalj.internal.value.Values;

/** Hears what the graph does, while a recording runs. */
public abstract class Tracer {
  /** An update in progress. */
  public interface Run {
    /** Comes before the network is owned for an assignment, and may run user code. */
    void add(Source source, Object value);

    /** Comes after the body of a batch, and may run user code. */
    void endBatch();

    /** Comes after the last store, unless there is no update after all. It runs no user code. */
    void begin();

    /** Comes after the last handler. The failure may be null. */
    void end(Throwable failure);
  }

  /** An evaluation, or a call of a handler, in progress. The failures may be null. */
  public interface Step {
    /** Ends an evaluation, which a read or an update has asked for. */
    void evaluated(Derived node, Object result, Throwable failure, boolean isRead);

    /** Ends a call. An effect has {@link Derived#SKIP} for a value. */
    void called(String site, Object value, Throwable failure);
  }

  private static Supplier<Tracer> finder = () -> null;
  private static Function<Node, String> describer = node -> node.name;

  /** Takes what gives the tracer, or null while none is wanted, and what writes a node's value. */
  public static void install(Supplier<Tracer> find, Function<Node, String> describe) {
    finder = find;
    describer = describe;
  }

  /** Null while nothing is recorded. */
  public static Tracer active() {
    return finder.get();
  }

  static String describe(Node node) {
    return describer.apply(node);
  }

  /** Adds an assignment to a run, or to a new one if that is null. */
  static Run note(Run earlier, Source source, long bits, Object reference) {
    Tracer tracer = active();
    if (tracer == null) {
      return earlier;
    }
    Run run = earlier != null ? earlier : tracer.newRun();
    run.add(source, Values.box(source.type(), bits, reference));
    return run;
  }

  /** The number of the update that this thread is working for, or 0. */
  public static long cause() {
    Tracer tracer = active();
    return tracer == null ? 0 : tracer.currentUpdate();
  }

  /** Runs work that an update has handed to an executor or a timer. */
  public static void runFor(long cause, Runnable work) {
    Tracer tracer = cause == 0 ? null : active();
    if (tracer == null) {
      work.run();
    } else {
      tracer.runAs(cause, work);
    }
  }

  protected abstract Run newRun();

  /** Each of these two gives null, or what the caller must end. */
  public abstract Step beginEvaluation();

  public abstract Step beginHandler();

  protected abstract long currentUpdate();

  protected abstract void runAs(long update, Runnable work);
}
