package signalj.internal.graph;

import java.util.Iterator;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A static initializer in progress, and what it hides of the thread's context until it ends. */
public final class Initializer {
  static final StackWalker WALKER =
      StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 12);

  private final Initializer outer;
  private final Reader reader;
  private final int hiddenDepth;
  private final Set<Node> newlyObserved;
  private final Batch batch;
  private final Object scope;
  private final Object activity;

  private Initializer(Context context) {
    outer = context.initializer;
    reader = context.reader;
    hiddenDepth = context.hiddenDepth;
    newlyObserved = context.newlyObserved;
    batch = context.batch;
    scope = context.scope;
    activity = context.activity;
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
    context.hiddenDepth = context.depth;
    context.newlyObserved = null;
    context.scope = null;
    context.activity = null;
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
    context.hiddenDepth = hidden.hiddenDepth;
    context.newlyObserved = hidden.newlyObserved;
    context.batch = hidden.batch;
    context.scope = hidden.scope;
    context.activity = hidden.activity;
  }

  /** Runs code as if an initializer had begun. */
  public static <T> T hide(Supplier<T> work) {
    begin();
    try {
      return work.get();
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
            Derived.class.isAssignableFrom(frame.getDeclaringClass()) // Names are dear.
                && (frame.getMethodName().equals("compute")
                    || frame.getMethodName().equals("computeBits")));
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
            } else if (!frame.getDeclaringClass().getName().startsWith("signalj.internal.")
                && frame.getMethodName().equals("<clinit>")) {
              return true;
            }
          }
          return false;
        });
  }
}
