package signalj.internal.view;

import java.util.Objects;
import java.util.function.IntSupplier;
import signalj.internal.collection.Sequence;

/** A view of the elements between two indexes. */
final class Range extends Projection {
  private final IntSupplier from;
  private final IntSupplier to;

  /** Stands for the call that gives the indexes. */
  private Row bounds = new Row(null);

  Range(String kind, Sequence input, IntSupplier from, IntSupplier to) {
    super(kind, input);
    this.from = Objects.requireNonNull(from, "from");
    this.to = Objects.requireNonNull(to, "to");
  }

  @Override
  Object call(Row row, Object unused, RowReads recorder) {
    return new int[] {from.getAsInt(), to.getAsInt()};
  }

  @Override
  void enqueue(Row row) {
    if (row != bounds) {
      super.enqueue(row);
    }
  }

  @Override
  void reset() {
    super.reset();
    bounds = new Row(null);
  }

  private int bound(int which) {
    return Math.max(0, Math.min(((int[]) bounds.result)[which], rows.size()));
  }

  /** It moves the ends of what is shown, which leaves only new rows between them. */
  @Override
  void work() {
    if (bounds.result == Row.ABSENT || isOutdated(bounds)) {
      bounds.result = evaluate(bounds, null);
    }
    while (rows.weight() > 0 && rows.atWeight(0).index() < bound(0)) {
      hide(rows.atWeight(0), 0);
    }
    int shown = rows.weight();
    while (shown > 0 && rows.atWeight(shown - 1).index() >= bound(1)) {
      shown--;
    }
    while (rows.weight() > shown) {
      hide(rows.atWeight(shown), shown);
    }
    int shownFrom = shown == 0 ? bound(1) : rows.atWeight(0).index();
    int shownTo = shown == 0 ? bound(1) : rows.atWeight(shown - 1).index() + 1;
    showAll(bound(0), shownFrom);
    showAll(shownTo, bound(1));
    super.work();
  }

  private void showAll(int first, int end) {
    Row row = first < end ? rows.get(first) : null;
    for (int i = first, index = row == null ? 0 : row.weightBefore(); i < end; i++) {
      show(row, index++, row.element);
      row = row.neighbour(1);
    }
  }

  @Override
  void refresh(Row row, int weightBefore) {
    if (weightBefore > 0 && weightBefore < rows.weight()) {
      show(row, weightBefore, row.element);
    }
  }
}
