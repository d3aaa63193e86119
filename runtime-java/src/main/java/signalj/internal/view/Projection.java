package signalj.internal.view;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;

/** A view that shows a result for each element, or for some. */
public abstract class Projection extends DerivedList {
  Projection(String kind, Sequence input) {
    super(kind, input);
  }

  /** The elements that pass a test. */
  public static DerivedList filtered(Sequence input, Predicate<Object> test) {
    return new Filtered(input, Objects.requireNonNull(test, "test"));
  }

  /** A function's result for each element. */
  public static DerivedList mapped(Sequence input, Function<Object, Object> each) {
    return new Mapped(input, Objects.requireNonNull(each, "each"));
  }

  /** Takes what the function has given for a row. */
  abstract void take(Context context, Row row, Object result);

  @Override
  final Rows shown() {
    return rows;
  }

  @Override
  final void removing(Row[] removed) {
    int index = removed[0].shownBefore();
    for (Row row : removed) {
      if (row.shown != Row.ABSENT) {
        edits().remove(index, row.shown);
        row.shown = Row.ABSENT;
      }
    }
  }

  @Override
  final void inserted(Row row, boolean isNew) {
    if (isNew) {
      outdate(row);
    }
  }

  @Override
  final void work(Context context) {
    for (Row row; (row = firstDue()) != null; removeFirstDue()) {
      Object result = row.isDropped ? SKIP : evaluate(context, row, row.element, null);
      if (result != SKIP) {
        take(context, row, result);
        if (row.result != row.shown) {
          row.markStale();
        }
      }
    }
  }

  @Override
  Object publish(Context context) {
    show(rows.root, 0);
    return super.publish(context);
  }

  /** Goes through the stale rows in order, so that neighbours' changes become one edit. */
  private void show(Row row, int first) {
    if (row == null || !row.isStale) {
      return;
    }
    show(row.left, first);
    int index = first + Row.weight(row.left);
    if (row.result != row.shown) {
      if (row.shown != Row.ABSENT) {
        edits().remove(index, row.shown);
      }
      if (row.result != Row.ABSENT) {
        edits().add(index, row.result);
      }
      row.shown = row.result;
    }
    show(row.right, index + row.ownWeight());
    row.weight = index - first + row.ownWeight() + Row.weight(row.right);
    row.isStale = false;
  }

  private static final class Filtered extends Projection {
    private final Predicate<Object> test;

    Filtered(Sequence input, Predicate<Object> test) {
      super("filtered", input);
      this.test = test;
    }

    @Override
    Object call(Row row, Object element, Object unused) {
      return test.test(element) ? element : Row.ABSENT;
    }

    @Override
    void take(Context context, Row row, Object result) {
      if (row.result != result) {
        row.result = result;
      }
    }
  }
}
