package signalj.internal.subscribe;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import signalj.internal.graph.Context;
import signalj.internal.graph.Node;
import signalj.internal.graph.Tracer;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.value.Values;

/** A subscriber that converts its values, skips equal ones, or hands its calls to an executor. */
final class Relay extends Subscriber {
  private static final Object NOTHING = new Object();

  /** Null once it is attached. */
  private Argument signal;

  private final int type;
  private final boolean converts;
  private final boolean skipsEqual;

  /** Null if it calls the handler itself. */
  private final SerialCalls executor;

  /** What it gives in place of its node's value, which is a collection, or null. */
  private Object collection;

  /** The calls never overlap. */
  private Object last = NOTHING;

  Relay(
      Argument signal,
      Object collection,
      boolean skipsEqual,
      Executor on,
      Consumer<Object> action) {
    super(signal.site, action);
    this.signal = signal;
    this.type = signal.type;
    this.converts = signal.type != signal.node.type();
    this.collection = collection;
    this.skipsEqual = skipsEqual;
    this.executor = on == null ? null : new SerialCalls(on);
  }

  @Override
  protected void attached(Node followed) {
    if (skipsEqual && collection == null && followed.failure() == null) {
      last = signal.unconverted(followed);
    }
    signal = null;
  }

  @Override
  protected void take(Object given) {
    Object fixed = collection;
    if (!isOpen()) {
      return;
    }
    Object value = fixed != null ? fixed : convert(given);
    if (skipsEqual) {
      if (last != NOTHING
          && !Live.isOne(value)
          && !Live.isOne(last)
          && Objects.equals(value, last == null ? null : convert(last))) {
        return;
      }
      last = given;
    }
    if (executor == null) {
      accept(value);
    } else {
      long cause = Tracer.cause();
      executor.add(() -> Tracer.runFor(cause, () -> Context.runApart(() -> accept(value))));
    }
  }

  private Object convert(Object value) {
    return converts ? Values.convert(value, type) : value;
  }

  @Override
  void closed() {
    last = NOTHING;
    collection = null;
  }
}
