package signalj.internal.operator;

import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import signalj.AsyncValue;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Starts;

/**
 * The operator that makes a request for each value of its input. Its state has the newest's number.
 */
public final class Load extends Operator {
  private final Requests requests;

  private final Predicate<Object> asks;
  private final HiddenSource reloads;

  private Load(Argument signal, Predicate<Object> asks, Requests requests, HiddenSource reloads) {
    super("load", signal.withEdits(), Argument.of(requests.outcomes), Argument.of(reloads));
    this.requests = requests;
    this.asks = Objects.requireNonNull(asks, "asks");
    this.reloads = reloads;
  }

  /** Starts it. The first request follows once no definition is in progress. */
  public static Node start(
      Argument signal,
      Predicate<Object> asks,
      Function<Object, CompletionStage<?>> start,
      Executor on) {
    Load load =
        new Load(signal, asks, new Requests(start, on), new HiddenSource("a reload", false));
    load.requests.outcomes.serve(load);
    load.reloads.serve(load);
    Starts.current().own(load.requests);
    return load.start();
  }

  @Override
  Object first() {
    return request(1, null);
  }

  private Step request(long number, Object kept) {
    LongConsumer endEarlier = unused -> requests.replace(number, null, null);
    try {
      Object input = inputs[0].read();
      return asks.test(input)
          ? new Step(
              state(number, Outcomes.Phase.LOADING, kept, null),
              unused -> requests.make(number, input))
          : new Step(state(number, Outcomes.Phase.IDLE, null, null), endEarlier);
    } catch (RuntimeException failure) {
      return new Step(state(number, Outcomes.Phase.DONE, kept, failure), endEarlier);
    }
  }

  private Numbered state(long request, Outcomes.Phase phase, Object value, Throwable error) {
    HiddenSource source = reloads; // A value that is kept must not keep the operator.
    return new Numbered(request, Outcomes.of(phase, value, error, () -> source.send(null)));
  }

  @Override
  Object next() {
    Numbered last = (Numbered) reference();
    AsyncValue<?> shown = (AsyncValue<?>) last.value;
    Object kept = shown.value().orElse(null);
    if (requests.isClosed()) {
      return new Step(
          shown.isLoading() ? state(last.number, Outcomes.Phase.DONE, kept, null) : SKIP,
          unused -> stopFollowing());
    } else if (isUpdated(0) || isUpdated(2)) {
      return request(last.number + 1, kept);
    }
    Numbered outcome = (Numbered) inputs[1].read();
    Requests.Outcome ended = (Requests.Outcome) outcome.value;
    return outcome.number != last.number
        ? SKIP
        : state(
            last.number,
            Outcomes.Phase.DONE,
            ended.failure == null ? ended.value : kept,
            ended.failure);
  }

  @Override
  public Object valueOf(Object state) {
    return ((Numbered) state).value;
  }
}
