package signalj.internal.view;

import java.util.Objects;
import java.util.function.Predicate;
import signalj.internal.collection.Sequence;

/** A view of the elements that pass a test. */
final class Filtered extends Projection {
  private final Predicate<Object> test;

  Filtered(Sequence input, Predicate<Object> test) {
    super("filtered", input);
    this.test = Objects.requireNonNull(test, "test");
  }

  @Override
  Object call(Row row, Object unused, RowReads recorder) {
    return test.test(row.element) ? row.element : Row.ABSENT;
  }
}
