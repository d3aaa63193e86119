package signalj.tests;

import java.util.function.IntSupplier;

/** What a read gives: a value, or the label of a {@link Fault}. */
record Outcome(int value, String failure) {
  static Outcome of(int value) {
    return new Outcome(value, null);
  }

  static Outcome of(IntSupplier read) {
    try {
      return of(read.getAsInt());
    } catch (RuntimeException thrown) {
      return new Outcome(0, Fault.label(thrown));
    }
  }

  boolean failed() {
    return failure != null;
  }

  int get() {
    if (failed()) {
      throw new Fault(failure);
    }
    return value;
  }
}
