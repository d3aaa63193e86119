package signalj.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Assignments whose update is put off. */
public final class Batch {
  /** Each source's latest value, in the order of first assignment. */
  private final Map<Source, Value> assignments = new LinkedHashMap<>();

  private Batch() {}

  /** Runs code as a batch, or as part of the one that this thread is in. */
  public static void run(Runnable body) {
    Context context = Context.current();
    if (context.batch != null) {
      body.run();
      return;
    }
    Batch batch = new Batch();
    Throwable thrown = null;
    context.batch = batch;
    try {
      body.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
    context.batch = null;
    try {
      if (!batch.assignments.isEmpty()) {
        context.update.run(batch.assignments);
      }
    } catch (Throwable failure) {
      thrown = Failures.combine(thrown, failure);
    }
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  void add(Source source, long bits, Object reference) {
    if (source.isObserved() || assignments.containsKey(source)) {
      assignments.put(source, new Value(bits, reference));
      Cache.dropDownstreamOf(source);
    }
  }
}
