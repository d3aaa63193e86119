package signalj.internal.operator;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import signalj.AsyncValue;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Starts;

/**
 * The operator that makes a request for each value of its input. Its state has the newest's number.
 */
public final class Load extends Operator {
  private final Requests requests;

  private Load(Argument signal, Requests requests) {
    super("load", signal.withEdits(), Argument.of(requests.outcomes));
    this.requests = requests;
  }

  /** Starts it. The first request follows once no definition is in progress. */
  public static Node start(
      Argument signal, Function<Object, CompletionStage<?>> start, Executor on) {
    Load load = new Load(signal, new Requests(start, on));
    load.requests.outcomes.serve(load);
    Starts.current().own(load.requests);
    return load.start();
  }

  @Override
  Object first() {
    return request(1, null);
  }

  private Step request(long number, Object kept) {
    try {
      Object input = inputs[0].read();
      return new Step(state(number, true, kept, null), unused -> requests.make(number, input));
    } catch (RuntimeException failure) {
      return new Step(
          state(number, false, kept, failure), unused -> requests.replace(number, null, null));
    }
  }

  private static Numbered state(long request, boolean isLoading, Object value, Throwable error) {
    return new Numbered(request, Outcomes.of(isLoading, value, error));
  }

  @Override
  Object next() {
    Numbered last = (Numbered) reference();
    AsyncValue<?> shown = (AsyncValue<?>) last.value;
    Object kept = shown.value().orElse(null);
    if (requests.isClosed()) {
      return new Step(
          shown.isLoading() ? state(last.number, false, kept, null) : SKIP,
          unused -> stopFollowing());
    } else if (isUpdated(0)) {
      return request(last.number + 1, kept);
    }
    Numbered outcome = (Numbered) inputs[1].read();
    Requests.Outcome ended = (Requests.Outcome) outcome.value;
    return outcome.number != last.number
        ? SKIP
        : state(last.number, false, ended.failure == null ? ended.value : kept, ended.failure);
  }

  @Override
  public Object valueOf(Object state) {
    return ((Numbered) state).value;
  }
}
