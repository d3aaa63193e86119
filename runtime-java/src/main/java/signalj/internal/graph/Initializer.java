package signalj.internal.graph;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A static initializer in progress, and what it hides of the thread's context until it ends. */
public final class Initializer {
  private static final StackWalker WALKER =
      StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 12);

  private final Initializer outer;
  private final Reads reader;
  private final Pass pass;
  private final Reading reading;
  private final int definitions;
  private final List<Node> newlyObserved;
  private final Batch batch;
  private final Object scope;
  private final Object starts;
  private final Reading inspection;
  private final ArrayDeque<Runnable> deferred;

  private Initializer(Context context) {
    outer = context.initializer;
    reader = context.reader;
    pass = context.pass;
    reading = context.reading;
    definitions = context.definitions;
    newlyObserved = context.newlyObserved;
    batch = context.batch;
    scope = context.scope;
    starts = context.starts;
    inspection = context.inspection;
    deferred = context.deferred;
  }

  /** Hides the definitions and effects that are in progress on this thread. */
  public static void begin() {
    Context context = Contexts.active();
    if (context == null || context.uses == 0) {
      return;
    }
    Initializer hidden = new Initializer(context);
    context.setReader(null);
    context.initializer = hidden;
    context.pass = null;
    context.reading = null;
    context.definitions = 0;
    context.newlyObserved = null;
    context.scope = null;
    context.starts = null;
    context.inspection = null;
    context.deferred = null;
    while (context.batch != null && context.batch.definitions != 0) {
      context.batch = context.batch.outer;
    }
  }

  /** Brings them back. */
  public static void end() {
    Context context = Contexts.active();
    Initializer hidden = context == null ? null : context.initializer;
    if (hidden == null) {
      return;
    }
    context.setReader(hidden.reader);
    context.initializer = hidden.outer;
    context.pass = hidden.pass;
    context.reading = hidden.reading;
    context.definitions = hidden.definitions;
    context.newlyObserved = hidden.newlyObserved;
    context.batch = hidden.batch;
    context.scope = hidden.scope;
    context.starts = hidden.starts;
    context.inspection = hidden.inspection;
    context.deferred = hidden.deferred;
  }

  /** Runs code as if an initializer had begun. */
  static void hide(Runnable work) {
    begin();
    try {
      work.run();
    } finally {
      end();
    }
  }

  /**
   * Whether an initializer runs within the innermost definitions, however many. A class that is not
   * woven does not say so, and an exception would make it unusable for good. This is slow.
   */
  static boolean runsWithin(int definitions) {
    return runsWithin(
        definitions,
        frame ->
            (frame.getDeclaringClass() == Pass.class || frame.getDeclaringClass() == Reading.class)
                && frame.getMethodName().equals("evaluateOnce"));
  }

  /** Whether one runs within some number of the innermost frames of a kind. */
  public static boolean runsWithin(int count, Predicate<StackWalker.StackFrame> isOfKind) {
    return WALKER.walk(
        stack -> {
          Iterator<StackWalker.StackFrame> frames = stack.iterator();
          for (int left = count; left > 0 && frames.hasNext(); ) {
            StackWalker.StackFrame frame = frames.next();
            if (isOfKind.test(frame)) {
              left--;
            } else if (!frame.getClassName().startsWith("signalj.internal.")
                && frame.getMethodName().equals("<clinit>")) {
              return true;
            }
          }
          return false;
        });
  }
}
