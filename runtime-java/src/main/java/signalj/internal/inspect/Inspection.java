package signalj.internal.inspect;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Initializer;
import signalj.internal.graph.Node;
import signalj.internal.reflect.Unavailable;
import signalj.internal.signal.Activity;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Reading;
import signalj.internal.signal.Stateful;
import signalj.internal.value.Value;
import signalj.internal.view.DerivedList;

/**
 * Finds values and leaves the network as it is. A debugger may ask while this thread is within the
 * very definition, or while others are stopped, so it owns no network. The exception is a view that
 * is out of date, which cannot be evaluated in place.
 */
final class Inspection extends Reading {
  /** A definition may make a new deep chain each time that it is started again. */
  private static final int MAX_RESTARTS = 5_000;

  private final boolean mayRefreshViews;

  /** Ends the evaluations that lead to {@link #first}, which is then evaluated before them. */
  private final Unavailable tooDeep = new Unavailable("too deep");

  private Derived first;
  private int restarts;

  /** What each definition has read, if it has run. */
  private final IdentityHashMap<Derived, Set<Node>> reads = new IdentityHashMap<>();

  /** The definitions that have met a refusal. What one makes of that is not its value. */
  private final IdentityHashMap<Derived, Unavailable> refused = new IdentityHashMap<>();

  /** What comes of a cycle depends on where a read enters it. */
  private boolean hasMetCycle;

  private Inspection(Context context, boolean mayRefreshViews) {
    super(context);
    this.mayRefreshViews = mayRefreshViews;
  }

  /** Runs work as a definition whose every read, also by user code, is part of the inspection. */
  static String run(boolean mayRefreshViews, Function<Inspection, String> work) {
    if (Activity.isInspecting()) {
      return "..."; // A definition or a toString describes its own object.
    }
    Context context = Contexts.current();
    Inspection inspection = new Inspection(context, mayRefreshViews);
    Supplier<String> inspect =
        () -> {
          context.activity = Activity.inspecting(inspection::beforeStarting);
          return work.apply(inspection);
        };
    return Initializer.hide(() -> context.with(inspection, null, true, inspect));
  }

  private void beforeStarting(String deed) {
    if (mayRefuse()) {
      throw refuse(new Unavailable("not evaluated, since that would " + deed));
    }
  }

  /** An exception would make the class of a static initializer unusable. */
  private static boolean mayRefuse() {
    String own = Inspection.class.getName();
    return !Initializer.runsWithin(
        1, frame -> frame.getClassName().equals(own) && frame.getMethodName().equals("run"));
  }

  private Unavailable refuse(Unavailable reason) {
    refused.putIfAbsent(evaluating(), reason);
    return reason;
  }

  @Override
  protected void report(Node node) {
    reads.computeIfAbsent(evaluating(), unused -> new LinkedHashSet<>()).add(node);
  }

  @Override
  protected Value settle(Derived node) {
    if (node instanceof Composite && isDeep() && restarts < MAX_RESTARTS && mayRefuse()) {
      first = node;
      throw refuse(tooDeep);
    } else if (node instanceof Composite) {
      return null;
    } else if (mayRefreshViews && super.settle(node) != null && node.isClean()) {
      return node;
    }
    throw refuse(new Unavailable("a view or a reduce is not up to date"));
  }

  @Override
  protected Value valueOf(Derived node) {
    Value value = super.valueOf(node);
    if (value.failure() == tooDeep) {
      forget(node);
    }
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

  private Value readAtAnyDepth(Derived node) {
    ArrayDeque<Derived> waiting = new ArrayDeque<>(List.of(node));
    while (true) {
      Derived next = waiting.pop();
      try {
        Value value = read(next);
        if (waiting.isEmpty()) {
          return value;
        }
      } catch (Unavailable reason) {
        if (reason == tooDeep) {
          restarts++;
          waiting.push(next);
          waiting.push(first);
        } else if (waiting.isEmpty()) {
          throw reason;
        }
      }
    }
  }

  /** Gives the value of a composite, a view or an operator, or throws what reading it would. */
  Object shownOf(Derived node) {
    if (hasMetCycle) {
      hasMetCycle = false;
      forget();
    }
    if (node instanceof DerivedList) {
      return ((DerivedList) node).all();
    }
    Object value = readAtAnyDepth(node).boxed(node.type());
    return node instanceof Stateful ? ((Stateful) node).valueOf(value) : value;
  }

  /** What a node depends on now. One that nobody observes has no edges for that. */
  Set<Node> dependenciesOf(Derived node) {
    try {
      readAtAnyDepth(node);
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
