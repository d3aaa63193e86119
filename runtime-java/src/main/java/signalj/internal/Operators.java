package signalj.internal;

import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Starts each kind of operator. */
public final class Operators {
  private Operators() {}

  /** Follows whichever of two signals is updated. */
  public static Node or(Argument first, Argument second) {
    Context context = Contexts.active();
    Argument preferred = first.unbound();
    Argument other = second.unbound();
    return new Operator("or", first.node, second.node) {
      @Override
      Object next(Object before, Context now) {
        return (preferred.isUpdated(now) ? preferred : other).updated(now);
      }
    }.start(attempt(() -> first.present(context)), context);
  }

  /** Follows a signal while a condition holds. */
  public static Node when(Argument signal, Composite condition, Object initial) {
    Context context = Contexts.active();
    Argument input = signal.unbound();
    Supplier<Object> first =
        () ->
            condition.pull(context, Composite.TO_READ).bits != 0
                ? signal.present(context)
                : initial;
    return new Operator("when", signal.node) {
      @Override
      Object next(Object before, Context now) {
        return condition.pull(now, Composite.TO_READ).bits != 0 ? input.updated(now) : SKIP;
      }
    }.start(attempt(first), context);
  }

  /** Stays one update behind a signal. */
  public static Node last(Argument signal, Object initial) {
    Context context = Contexts.active();
    Argument input = signal.unbound();
    return new Operator("last", signal.node) {
      @Override
      Object next(Object before, Context now) {
        Object[] pair = (Object[]) before;
        return new Object[] {pair[1] instanceof Unknown ? pair[0] : pair[1], input.updated(now)};
      }

      @Override
      Object valueOf(Object current) {
        return ((Object[]) current)[0];
      }
    }.start(new Object[] {initial, attempt(() -> signal.present(context))}, context);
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
    Argument input = signal.unbound();
    return new Operator("average", signal.node) {
      @Override
      Object next(Object before, Context now) {
        double[] sumAndCount = (double[]) before;
        return new double[] {sumAndCount[0] + (double) input.updated(now), sumAndCount[1] + 1};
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
    Contexts.active().starts.defer(() -> publisher.subscribe(feed));
    return latest;
  }

  private static Node accumulate(
      String kind, Argument signal, Object initial, BiFunction<Object, Object, Object> combine) {
    Argument input = signal.unbound();
    return new Operator(kind, signal.node) {
      @Override
      Object next(Object before, Context now) {
        return combine.apply(before, input.updated(now));
      }
    }.start(initial, Contexts.active());
  }

  /** A starting value that throws fails the reads that need it, and not the constructor. */
  private static Object attempt(Supplier<Object> value) {
    try {
      return value.get();
    } catch (RuntimeException failure) {
      return new Operator.Unknown(failure);
    }
  }
}
