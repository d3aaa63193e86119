package signalj.internal;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * A value that can be computed from a composite's definition. It has its own copy of all that this
 * takes, because an update of many nodes waits mostly for memory.
 */
class Evaluator extends Value {
  private final Object owner;
  private final ToLongFunction<Object> integral;
  private final ToDoubleFunction<Object> floating;
  private final Function<Object, Object> other;

  Evaluator(Node node) {
    super(0, null);
    Composite composite = node instanceof Composite ? (Composite) node : null;
    this.owner = node.owner;
    this.integral = composite == null ? null : composite.integral;
    this.floating = composite == null ? null : composite.floating;
    this.other = composite == null ? null : composite.other;
  }

  final void evaluate() {
    if (integral != null) {
      bits = integral.applyAsLong(owner);
    } else if (floating != null) {
      bits = Double.doubleToRawLongBits(floating.applyAsDouble(owner));
    } else {
      reference = other.apply(owner);
    }
  }
}
