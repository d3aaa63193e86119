package signalj.internal.view;

import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import signalj.internal.collection.Sequence;
import signalj.internal.signal.Sameness;

/** A view of a running result, which each row takes from the one before. */
final class Scanned extends Projection {
  private final Object initial;
  private final BiFunction<Object, Object, Object> step;

  /** A row's last result, and the one before it. */
  private static final class Step extends Row {
    Object previous = ABSENT;

    Step(Object element) {
      super(element);
    }
  }

  Scanned(Sequence input, Object initial, BiFunction<Object, Object, Object> step) {
    super("scanned", input);
    this.initial = initial;
    this.step = Objects.requireNonNull(step, "step");
  }

  @Override
  Row newRow(Object element) {
    return new Step(element);
  }

  @Override
  void removing(Row row, int weightBefore) {
    super.removing(row, weightBefore);
    Row next = row.neighbour(1);
    if (next != null) {
      enqueue(next);
    }
  }

  @Override
  Object call(Row row, Object previous, RowReads recorder) {
    Object old = row.result;
    Object result = step.apply(previous, row.element);
    // An element that is handed on is an object that followers may edit, and no mere value.
    boolean isHandedOn = !Sameness.isPlain(result) && (result == previous || result == row.element);
    return old != Row.ABSENT && !isHandedOn && Sameness.ofValues(old, result) ? old : result;
  }

  /** The rows go in order, so that no step is given a result that is about to change. */
  @Override
  void work() {
    if (beginSweep()) {
      Object previous = initial;
      Row[] all = rows.toArray();
      for (int i = 0; i < all.length; previous = all[i++].result) {
        take(all[i], i, previous);
      }
      endSweep();
    }
    TreeMap<Integer, Row> byIndex = new TreeMap<>();
    due.stream().filter(row -> row.isDue).forEach(row -> byIndex.put(row.index(), row));
    due.clear();
    due.addAll(byIndex.values());
    for (Row row; (row = due.peek()) != null; due.remove(row)) {
      if (row.isDue) {
        refresh(row, row.index());
      }
    }
  }

  @Override
  void refresh(Row first, int index) {
    Row before = first.neighbour(-1);
    Object previous = before == null ? initial : before.result;
    Row row = first;
    for (int at = index; row != null && (row.isDue || ((Step) row).previous != previous); at++) {
      if (!row.isDue) {
        row.isDue = true;
        due.addFirst(row); // The call may end the evaluation.
      }
      take(row, at, previous);
      if (row != first && due.peek() == row) {
        due.remove();
      }
      previous = row.result;
      row = row.neighbour(1);
    }
  }

  private void take(Row row, int index, Object previous) {
    if (((Step) row).previous != previous || (row.isDue && isOutdated(row))) {
      ((Step) row).previous = Row.ABSENT; // The call may fail, and still replace what it follows.
      show(row, index, evaluate(row, previous));
      ((Step) row).previous = previous;
    }
    show(row, index, row.result);
    row.isDue = false;
  }
}
