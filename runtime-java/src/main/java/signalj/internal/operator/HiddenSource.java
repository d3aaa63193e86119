package signalj.internal.operator;

import java.lang.ref.WeakReference;
import signalj.internal.graph.Source;
import signalj.internal.value.Values;

/**
 * How a timer, a request or a stream updates its operator. They reach it only by this source's
 * edge, so they keep nothing alive that nobody listens to.
 */
public final class HiddenSource extends Source {
  /** Whether its values mean anything to the program. */
  public final boolean hasPlainValues;

  private WeakReference<Operator> operator;

  HiddenSource(String name, boolean hasPlainValues) {
    super(null, name, Values.REFERENCE, 0);
    this.hasPlainValues = hasPlainValues;
  }

  void serve(Operator served) {
    operator = new WeakReference<>(served);
  }

  /** Null once that has been collected. */
  public Operator operator() {
    return operator.get();
  }

  void send(Object value) {
    assign(0, value, null);
  }
}
