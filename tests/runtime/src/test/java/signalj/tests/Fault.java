package signalj.tests;

import java.util.Set;
import java.util.TreeSet;

/** What definitions and handlers throw on purpose. The message is a label that the model knows. */
final class Fault extends RuntimeException {
  /** The label of every cycle, since it is open which member the runtime names. */
  static final String CYCLE = "cycle";

  private static final long serialVersionUID = 1;

  Fault(String label) {
    super(label, null, true, false);
  }

  static String label(Throwable thrown) {
    if (thrown instanceof Fault) {
      return thrown.getMessage();
    }
    if (thrown instanceof ArithmeticException) {
      return "division";
    }
    if (thrown instanceof IllegalStateException
        && String.valueOf(thrown.getMessage()).contains(CYCLE)) {
      return CYCLE;
    }
    throw new AssertionError("nothing should throw this", thrown);
  }

  /** Labels an exception and those that it suppresses. How often each appears is open. */
  static Set<String> labels(Throwable thrown) {
    Set<String> labels = new TreeSet<>();
    if (thrown != null) {
      labels.add(label(thrown));
      for (Throwable suppressed : thrown.getSuppressed()) {
        labels.add(label(suppressed));
      }
    }
    return labels;
  }
}
