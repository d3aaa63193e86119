package signalj.internal.view;

import signalj.internal.collection.Sequence;

/** A view of another list as it is, or of the list that a {@link Choice} gives. */
final class Copy extends Projection {
  Copy(String kind, Sequence input) {
    super(kind, input);
  }

  Copy(Choice input) {
    super(input);
  }

  @Override
  Object call(Row row, Object unused, RowReads recorder) {
    throw new AssertionError(name);
  }

  @Override
  void refresh(Row row, int weightBefore) {
    show(row, weightBefore, row.element);
  }
}
