package signalj.internal;

import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** Starts each kind of operator. */
public final class Operators {
  private Operators() {}

  /** Follows whichever of two signals is updated. */
  public static Node or(Argument first, Argument second) {
    Context context = Contexts.active();
    return new Operator("or", first, second) {
      @Override
      Object next(Object before, Context now) {
        return inputs[inputs[0].isUpdated(now) ? 0 : 1].updated(now);
      }
    }.start(Operator.attempt(() -> first.present(context)), context);
  }

  /** Follows a signal while a condition holds. */
  public static Node when(Argument signal, Composite condition, Object initial) {
    Context context = Contexts.active();
    Supplier<Object> first =
        () ->
            condition.pull(context, Composite.TO_READ).bits != 0
                ? Live.snapshot(signal.present(context))
                : initial;
    return new Operator("when", signal) {
      @Override
      Object next(Object before, Context now) {
        return condition.pull(now, Composite.TO_READ).bits != 0
            ? Live.snapshot(inputs[0].updated(now))
            : SKIP;
      }
    }.start(Operator.attempt(first), context);
  }

  /** Stays one update behind a signal. */
  public static Node last(Argument signal, Object initial) {
    Context context = Contexts.active();
    return new Operator("last", signal) {
      @Override
      Object next(Object before, Context now) {
        Object[] pair = (Object[]) before;
        return new Object[] {
          pair[1] instanceof Unknown ? pair[0] : pair[1], Live.snapshot(inputs[0].updated(now))
        };
      }

      @Override
      Object valueOf(Object current) {
        return ((Object[]) current)[0];
      }
    }.start(new Object[] {initial, Operator.firstValue(signal, context)}, context);
  }

  /** Follows a signal's values unless they are the same as its own. */
  public static Node distinct(Argument signal, BiPredicate<Object, Object> same) {
    Objects.requireNonNull(same, "same");
    Context context = Contexts.active();
    return new Operator("distinct", signal) {
      @Override
      Object next(Object before, Context now) {
        Object value = inputs[0].updated(now);
        return before instanceof Unknown || !same.test(before, value) ? Live.snapshot(value) : SKIP;
      }
    }.start(Operator.firstValue(signal, context), context);
  }

  /** Accumulates a signal's updates. */
  public static Node fold(
      Argument signal, Object initial, BiFunction<Object, Object, Object> step) {
    return accumulate("fold", signal, initial, Objects.requireNonNull(step, "step"));
  }

  /** Adds up a signal's updates, in the argument's type. */
  public static Node sum(Argument signal) {
    switch (signal.type) {
      case 'I':
        return accumulate("sum", signal, 0, (total, next) -> (int) total + (int) next);
      case 'J':
        return accumulate("sum", signal, 0L, (total, next) -> (long) total + (long) next);
      default:
        return accumulate("sum", signal, 0.0, (total, next) -> (double) total + (double) next);
    }
  }

  /** Counts a signal's updates. */
  public static Node count(Argument signal) {
    return accumulate("count", signal, 0, (total, next) -> (int) total + 1);
  }

  /** Takes the mean of a signal's updates. */
  public static Node average(Argument signal) {
    return new Operator("average", signal) {
      @Override
      Object next(Object before, Context now) {
        double[] sumAndCount = (double[]) before;
        return new double[] {sumAndCount[0] + (double) inputs[0].updated(now), sumAndCount[1] + 1};
      }

      @Override
      Object valueOf(Object current) {
        double[] sumAndCount = (double[]) current;
        return sumAndCount[0] / sumAndCount[1];
      }
    }.start(new double[2], Contexts.active());
  }

  /** Follows a publisher. */
  public static Node from(Flow.Publisher<?> publisher, Object initial) {
    Objects.requireNonNull(publisher, "publisher");
    Feed feed = new Feed();
    Node latest = accumulate("from", Argument.of(feed.items), initial, (before, next) -> next);
    // A publisher may emit at once, and the operators around this one have yet to start.
    Contexts.active().starts.defer(() -> Context.runApart(() -> publisher.subscribe(feed)));
    Contexts.active().starts.own(feed);
    return latest;
  }

  private static Node accumulate(
      String kind, Argument signal, Object initial, BiFunction<Object, Object, Object> combine) {
    return new Operator(kind, signal) {
      @Override
      Object next(Object before, Context now) {
        return combine.apply(before, inputs[0].updated(now));
      }
    }.start(initial, Contexts.active());
  }
}
