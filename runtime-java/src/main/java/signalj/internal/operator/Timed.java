package signalj.internal.operator;

import java.time.Duration;
import java.util.concurrent.Executor;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.signal.Starts;

/**
 * The operators that pass on their input's values later. Their state is a {@link Numbered} value.
 */
public final class Timed extends Operator {
  private final Pacer pacer;

  private Timed(String kind, Argument signal, Pacer pacer) {
    super(kind, signal.withEdits(), Argument.of(pacer.passed));
    this.pacer = pacer;
  }

  /** Takes the latest value once the input has been quiet. */
  public static Node debounce(Argument signal, Duration quiet, Executor on) {
    return start("debounce", signal, new Pacer.Debounce(quiet, on));
  }

  /** Takes at most one value per period. */
  public static Node throttle(Argument signal, Duration period, Executor on) {
    return start("throttle", signal, new Pacer.Throttle(period, on));
  }

  private static Node start(String kind, Argument signal, Pacer pacer) {
    Timed timed = new Timed(kind, signal, pacer);
    pacer.passed.serve(timed);
    Starts.current().own(pacer);
    return timed.start();
  }

  @Override
  Object first() {
    return new Numbered(0, Live.snapshot(inputs[0].read()));
  }

  @Override
  Object next() {
    Object shown = SKIP;
    Numbered passed = isUpdated(1) ? (Numbered) inputs[1].read() : null;
    if (passed != null && (isUnknown() || passed.number > ((Numbered) reference()).number)) {
      shown = new Numbered(passed.number, Live.snapshot(passed.value));
    }
    if (!isUpdated(0)) {
      return shown;
    }
    Object value = inputs[0].read();
    return new Step(shown, number -> pacer.offer(new Numbered(number, value)));
  }

  @Override
  public Object valueOf(Object state) {
    return ((Numbered) state).value;
  }
}
