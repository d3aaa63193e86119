package signalj.internal.operator;

import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.signal.Starts;

/** Starts the operators that take their step at once. */
public final class Operators {
  /** Stands for a value whose evaluation threw. */
  private static final Object UNKNOWN = new Object();

  private Operators() {}

  /** Follows whichever of two signals is updated. */
  public static Node or(Argument first, Argument second) {
    return new Operator("or", first.withEdits(), second.withEdits()) {
      @Override
      Object first() {
        return inputs[0].read();
      }

      @Override
      Object next() {
        return inputs[isUpdated(0) ? 0 : 1].read();
      }
    }.start();
  }

  /** Follows a signal while a condition holds. */
  public static Node when(Argument signal, Node condition, Object initial) {
    return new Operator("when", signal.withEdits()) {
      @Override
      Object first() {
        Object value = next();
        return value == SKIP ? initial : value;
      }

      @Override
      Object next() {
        return condition.read().bits() != 0 ? Live.snapshot(inputs[0].read()) : SKIP;
      }
    }.start();
  }

  /** Stays one update behind a signal. Its state is that value and the latest. */
  public static Node last(Argument signal, Object initial) {
    return new Operator("last", signal.withEdits()) {
      @Override
      Object first() {
        try {
          return new Object[] {initial, Live.snapshot(inputs[0].read())};
        } catch (RuntimeException failure) {
          return new Object[] {initial, UNKNOWN};
        }
      }

      @Override
      Object next() {
        Object[] pair = (Object[]) reference();
        return new Object[] {pair[pair[1] == UNKNOWN ? 0 : 1], Live.snapshot(inputs[0].read())};
      }

      @Override
      public Object valueOf(Object state) {
        return ((Object[]) state)[0];
      }
    }.start();
  }

  /** Follows a signal's values unless they are the same as its own. */
  public static Node distinct(Argument signal, BiPredicate<Object, Object> same) {
    Objects.requireNonNull(same, "same");
    return new Operator("distinct", signal.withEdits()) {
      @Override
      Object first() {
        return Live.snapshot(inputs[0].read());
      }

      @Override
      Object next() {
        Object value = inputs[0].read();
        return isUnknown() || !same.test(reference(), value) ? Live.snapshot(value) : SKIP;
      }
    }.start();
  }

  /** Accumulates a signal's updates. */
  public static Node fold(
      Argument signal, Object initial, BiFunction<Object, Object, Object> step) {
    return new Accumulator("fold", signal, initial, Objects.requireNonNull(step, "step")).start();
  }

  /** Adds up a signal's updates, in the argument's type. */
  public static Node sum(Argument signal) {
    switch (signal.type) {
      case 'I':
        return new Accumulator("sum", signal, 0, (sum, next) -> (int) sum + (int) next).start();
      case 'J':
        return new Accumulator("sum", signal, 0L, (sum, next) -> (long) sum + (long) next).start();
      default:
        return new Accumulator("sum", signal, 0.0, (sum, next) -> (double) sum + (double) next)
            .start();
    }
  }

  /** Counts a signal's updates. */
  public static Node count(Argument signal) {
    return new Accumulator("count", signal, 0, (total, next) -> (int) total + 1).start();
  }

  /** Takes the mean of a signal's updates. Its state is their sum and their number. */
  public static Node average(Argument signal) {
    BiFunction<Object, Object, Object> add =
        (state, next) ->
            new double[] {((double[]) state)[0] + (double) next, ((double[]) state)[1] + 1};
    return new Accumulator("average", signal, new double[2], add) {
      @Override
      public Object valueOf(Object state) {
        return ((double[]) state)[0] / ((double[]) state)[1];
      }
    }.start();
  }

  /** Follows a publisher. */
  public static Node from(Flow.Publisher<?> publisher, Object initial) {
    Objects.requireNonNull(publisher, "publisher");
    Feed feed = new Feed();
    Operator latest =
        new Accumulator("from", Argument.of(feed.items), initial, (old, next) -> next);
    feed.items.serve(latest);
    latest.start();
    Starts.current().own(feed);
    // A publisher may emit at once, and the operators around this one have yet to start.
    Starts.current().defer(() -> publisher.subscribe(feed));
    return latest;
  }

  /** Has updates evaluate a node although nobody reads it, for as long as the result is kept. */
  public static Operator watch(Node node) {
    return new Operator("watch", Argument.of(node)) {
      @Override
      Object first() {
        return null;
      }

      @Override
      Object next() {
        return SKIP;
      }
    }.start();
  }

  private static class Accumulator extends Operator {
    private final Object initial;
    private final BiFunction<Object, Object, Object> combine;

    Accumulator(
        String kind, Argument signal, Object initial, BiFunction<Object, Object, Object> combine) {
      super(kind, signal.withEdits());
      this.initial = initial;
      this.combine = combine;
    }

    @Override
    final Object first() {
      return initial;
    }

    @Override
    final Object next() {
      return combine.apply(reference(), inputs[0].read());
    }
  }
}
