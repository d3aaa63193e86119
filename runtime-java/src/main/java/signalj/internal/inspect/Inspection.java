package signalj.internal.inspect;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Initializer;
import signalj.internal.graph.Node;
import signalj.internal.graph.Reading;
import signalj.internal.graph.Value;
import signalj.internal.reflect.Unavailable;
import signalj.internal.signal.Stateful;
import signalj.internal.view.DerivedList;

/**
 * Finds values and leaves the network as it is. A debugger may ask while this thread is within the
 * very definition, or while others are stopped, so it owns no network. The exception is a view that
 * is out of date, which cannot be evaluated in place.
 */
final class Inspection extends Reading {
  private final boolean mayRefreshViews;

  /** What each definition has read, if it has run. */
  private final Map<Derived, Set<Node>> reads = new IdentityHashMap<>();

  /** The definitions that have met a refusal. What one makes of that is not its value. */
  private final Map<Derived, Unavailable> refused = new IdentityHashMap<>();

  /** What comes of a cycle depends on where a read enters it. */
  private boolean hasMetCycle;

  private Inspection(Context context, boolean mayRefreshViews) {
    super(context);
    this.mayRefreshViews = mayRefreshViews;
  }

  /** Runs work as a definition whose every read, also by user code, is part of the inspection. */
  static String run(boolean mayRefreshViews, Function<Inspection, String> work) {
    return Context.use(
        context -> {
          if (context.isInspecting()) {
            return "..."; // A definition or a toString describes its own object.
          }
          Inspection inspection = new Inspection(context, mayRefreshViews);
          return inspection.inspect(() -> work.apply(inspection));
        });
  }

  @Override
  protected void beforeStarting(String deed) {
    String own = Inspection.class.getName();
    if (!Initializer.runsWithin(
        1, frame -> frame.getClassName().equals(own) && frame.getMethodName().equals("run"))) {
      throw refuse(new Unavailable("not evaluated, since that would " + deed));
    }
  }

  private Unavailable refuse(Unavailable reason) {
    refused.putIfAbsent(evaluating(), reason);
    return reason;
  }

  @Override
  protected void heard(Node node) {
    reads.computeIfAbsent(evaluating(), unused -> new LinkedHashSet<>()).add(node);
  }

  @Override
  protected boolean settle(Derived node) {
    if (!node.is(Node.NEEDS_OWNER)) {
      return false;
    } else if (mayRefreshViews && super.settle(node)) {
      return true;
    }
    throw refuse(new Unavailable("a view or a reduce is not up to date"));
  }

  @Override
  protected Value read(Derived node) {
    Value value = super.read(node);
    if (value.failure() instanceof Unavailable) {
      throw refuse((Unavailable) value.failure());
    }
    return value;
  }

  @Override
  protected Throwable outcome(Derived node, Throwable thrown) {
    reads.computeIfAbsent(node, unused -> new LinkedHashSet<>());
    Unavailable reason = refused.remove(node);
    return reason != null ? reason : thrown;
  }

  @Override
  protected RuntimeException cycleThrough(Derived start) {
    hasMetCycle = true;
    return new IllegalStateException("signals form a cycle through " + start.name);
  }

  /** Gives the value of a composite, a view or an operator, or throws what reading it would. */
  Object valueOf(Derived node) {
    if (hasMetCycle) {
      hasMetCycle = false;
      forget();
    }
    if (node instanceof DerivedList) {
      return ((DerivedList) node).all();
    }
    Object value = read(node).boxed(node.type());
    return node instanceof Stateful ? ((Stateful) node).valueOf(value) : value;
  }

  /** What a node depends on now. One that nobody observes has no edges for that. */
  Set<Node> dependenciesOf(Derived node) {
    try {
      read(node);
    } catch (Throwable failure) {
      // Its value shows that, and what was read before it counts.
    }
    Set<Node> all = new LinkedHashSet<>();
    try {
      all.addAll(reads.containsKey(node) ? node.namedInputs() : node.inputs(false));
    } catch (RuntimeException undefinedOrRacing) {
      // The value shows the first, and a list that is short is the worst of the second.
    }
    all.addAll(reads.getOrDefault(node, Set.of()));
    return all;
  }
}
