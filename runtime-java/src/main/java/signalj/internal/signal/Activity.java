package signalj.internal.signal;

import java.util.function.Consumer;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;

/**
 * What the code in progress on a thread is part of, beyond what the graph knows. It never changes.
 */
public final class Activity {
  private static final Activity NONE = new Activity(null, null);

  /** The operators that are starting, or null. */
  final Starts starts;

  /** Hears of all that would outlast an inspection, and may throw. Null outside one. */
  private final Consumer<String> inspection;

  private Activity(Starts starts, Consumer<String> inspection) {
    this.starts = starts;
    this.inspection = inspection;
  }

  static Activity current() {
    Context context = Contexts.active();
    return context == null || context.activity == null ? NONE : (Activity) context.activity;
  }

  Activity starting(Starts newStarts) {
    return new Activity(newStarts, inspection);
  }

  /** The activity of an inspection. */
  public static Activity inspecting(Consumer<String> inspection) {
    return new Activity(null, inspection);
  }

  /** Whether the calling thread is in an inspection. */
  public static boolean isInspecting() {
    return current().inspection != null;
  }

  /** Comes before what would outlast an inspection. */
  public static void beforeStarting(String deed) {
    Consumer<String> inspection = current().inspection;
    if (inspection != null) {
      inspection.accept(deed);
    }
  }
}
