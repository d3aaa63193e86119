package signalj.internal.operator;

import java.util.Arrays;
import java.util.function.LongConsumer;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.Update;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Proxies;
import signalj.internal.signal.Stateful;
import signalj.internal.value.Values;

/**
 * A node with a state that takes one step for each update of its inputs. No state is ever changed.
 */
public abstract class Operator extends Derived implements Stateful {
  private final String kind;
  final Argument[] inputs;
  private Composite host;
  private boolean hasStarted;
  private long steps;

  Operator(String kind, Argument... signals) {
    super(
        null,
        kind + "(" + signals[0].node.name + ")",
        Values.REFERENCE,
        CACHED | STEPS | FIXED | ANCHORED | UNPREPARED);
    this.kind = kind;
    inputs = signals;
  }

  /** Gives the first state. If that throws, the reads that need it do, and not the constructor. */
  abstract Object first();

  /** Gives the next state, or {@link #SKIP}. It may be called again, so it changes nothing. */
  abstract Object next();

  /** What one of those two may give: a state with a side effect, which follows the handlers. */
  static final class Step {
    /** The next state, or {@link #SKIP}. */
    final Object state;

    /**
     * Gets a number that rises with each step, since two threads may run theirs in either order.
     */
    final LongConsumer afterwards;

    Step(Object state, LongConsumer afterwards) {
      this.state = state;
      this.afterwards = afterwards;
    }
  }

  /** Whether it has no state, since it has failed to start. */
  final boolean isUnknown() {
    return failure() != null;
  }

  /** Gives it its first state. */
  final Operator start() {
    read();
    if (failure() instanceof Error) {
      throw (Error) failure();
    }
    for (Argument input : inputs) {
      Proxies.refuse(input.node);
    }
    return this;
  }

  @Override
  protected final Node[] findNamed() {
    return Arrays.stream(inputs).map(input -> input.node).toArray(Node[]::new);
  }

  @Override
  protected final Object compute() {
    return !hasStarted ? first() : !hasInputs() ? SKIP : next();
  }

  @Override
  protected final Object accept(Object result, Throwable failure, Update update) {
    boolean isFirst = !hasStarted;
    hasStarted = true;
    if (result instanceof Step) {
      long number = ++steps;
      Contexts.active().defer(() -> ((Step) result).afterwards.accept(number));
      return ((Step) result).state;
    } else if (failure == null) {
      return result;
    } else if (isFirst) {
      return null;
    }
    update.fail(failure);
    return SKIP;
  }

  /** What a definition would see of a step's result, or {@link #SKIP}. */
  public final Object shown(Object result) {
    Object state = result instanceof Step ? ((Step) result).state : result;
    return state == SKIP ? SKIP : valueOf(state);
  }

  @Override
  public Object valueOf(Object state) {
    return state;
  }

  @Override
  public final String kind() {
    return kind;
  }

  @Override
  public final Composite host() {
    return host;
  }

  @Override
  public final void setHost(Composite composite) {
    host = composite;
  }
}
