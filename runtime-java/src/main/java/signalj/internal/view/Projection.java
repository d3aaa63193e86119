package signalj.internal.view;

import signalj.internal.collection.Sequence;

/** A view that shows a result for each element, or for some. */
abstract class Projection extends DerivedList {
  Projection(String kind, Sequence input) {
    super(kind, input);
  }

  Projection(Choice input) {
    super(input);
  }

  @Override
  final Rows shown() {
    return rows;
  }

  @Override
  void removing(Row row, int weightBefore) {
    hide(row, weightBefore);
  }

  @Override
  void refresh(Row row, int weightBefore) {
    show(row, weightBefore, isOutdated(row) ? evaluate(row, null) : row.result);
  }

  final void hide(Row row, int index) {
    if (row.weight != 0) {
      edits().remove(index, row.result);
      row.addWeight(-1);
    }
  }

  /** Gives a row a result, which it shows unless that is {@link Row#ABSENT}. */
  final void show(Row row, int index, Object result) {
    if (result != row.result) {
      hide(row, index);
      row.result = result;
    }
    if (row.weight == 0 && result != Row.ABSENT) {
      edits().add(index, result);
      row.addWeight(1);
    }
  }
}
