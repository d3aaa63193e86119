package signalj.internal.signal;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import signalj.Subscription;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Node;
import signalj.internal.scope.Scope;

/** The operators that one thread is starting together. */
public final class Starts {
  /** The composite whose operators are starting, and what they have opened. Each may be null. */
  private OperatorHost host;

  private Scope opened;

  private final ArrayDeque<Runnable> deferred = new ArrayDeque<>();

  private Starts() {}

  /**
   * Starts the operators of some composites, unless they have started. Either way they now belong
   * to the present scope: one that a read has started early must not end with that reader.
   */
  public static void start(Object[] nodes) {
    Context context = Contexts.current();
    together(
        context,
        starts -> {
          for (Object node : nodes) {
            starts.start(context, (Composite) node);
          }
        });
    context.catchUp();
  }

  private void start(Context context, Composite node) {
    if (!(node instanceof OperatorHost)) {
      return; // Another constructor gives it operators.
    }
    OperatorHost starting = (OperatorHost) node;
    starting.start(context);
    Subscription ends = starting.opened();
    if (ends != null) {
      boolean isArgument =
          host != null && context.reader() != null && host == context.reader().evaluating();
      starting.setOpened(isArgument ? own(ends) : Scope.own(ends));
    }
    Injection.checkInputs(starting);
  }

  private static void together(Context context, Consumer<Starts> work) {
    Starts outer = current();
    Starts starts = outer != null ? outer : new Starts();
    context.with(
        context.reader(),
        context.scope,
        false,
        () -> {
          context.activity = Activity.current().starting(starts);
          work.accept(starts);
          return null;
        });
    while (outer == null && !starts.deferred.isEmpty()) {
      Context.runApart(starts.deferred.remove());
    }
  }

  /** Gives a composite the inputs that some code starts. What does not count is closed again. */
  static void open(OperatorHost starting, Supplier<Node[]> findInputs) {
    together(
        Contexts.active(),
        starts -> {
          OperatorHost outerHost = starts.host;
          Scope outerOpened = starts.opened;
          boolean counts = false;
          starts.host = starting;
          starts.opened = null;
          try {
            counts = starting.adopt(findInputs.get(), starts.opened);
          } finally {
            Scope own = starts.opened;
            starts.host = outerHost;
            starts.opened = outerOpened;
            if (!counts && own != null) {
              Contexts.active().defer(own::close);
            }
          }
        });
  }

  /** The operators that are starting now. */
  public static Starts current() {
    return Activity.current().starts;
  }

  /** Takes a timer, request or stream of one. */
  public Subscription own(Subscription part) {
    if (opened == null) {
      opened = new Scope(null);
    }
    return opened.adopt(part);
  }

  /** Puts off work that may assign signals until all of them are running. */
  public void defer(Runnable work) {
    deferred.add(work);
  }
}
