package signalj.internal;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import signalj.Subscription;

/** A view that shows a result for each element, or for some. */
public abstract class Projection extends DerivedList {
  private Projection(String kind, Sequence input) {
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

  /** Gives a row its result. */
  abstract void evaluate(Worker worker, Row row);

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
      takeUp(row);
    }
  }

  @Override
  final void work(Worker worker) {
    for (Row row; (row = (Row) due.peek()) != null; due.remove()) {
      if (!row.isDropped && !worker.isStillRight(row)) {
        evaluate(worker, row);
        if (row.result != row.shown) {
          row.markStale();
        }
      }
      row.setDue(false);
    }
  }

  @Override
  final Object publish(Worker worker) {
    show(rows.root, 0);
    return super.publish(worker);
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
    Row newRow(Object element) {
      return new Row(element);
    }

    @Override
    void evaluate(Worker worker, Row row) {
      Object result = worker.callFor(row, Filtered::keep, test, row.element);
      if (row.result != result) {
        row.result = result;
      }
    }

    private static Object keep(Predicate<Object> test, Object element) {
      return test.test(element) ? element : Row.ABSENT;
    }
  }

  private static final class Mapped extends Projection {
    private final Function<Object, Object> each;

    /** The scope in which the view was made, which closes the results' scopes too, or null. */
    private final Scope home = Scope.owner(Contexts.active());

    /** Null until a result has opened something. */
    private Operator watcher;

    private static final class ScopedRow extends Row {
      /** Closes what the function opened for the result. Null if there is nothing. */
      Subscription opened;

      ScopedRow(Object element) {
        super(element);
      }
    }

    Mapped(Sequence input, Function<Object, Object> each) {
      super("mapped", input);
      this.each = each;
    }

    @Override
    Row newRow(Object element) {
      return new ScopedRow(element);
    }

    @Override
    void evaluate(Worker worker, Row row) {
      Scope scope = new Scope(true, null);
      Object[] result = new Object[1];
      boolean isSame;
      try {
        isSame =
            (Boolean)
                worker.callFor(
                    row,
                    (context, old) -> {
                      scope.run(context, () -> result[0] = each.apply(row.element));
                      return old != Row.ABSENT
                          && scope.isEmpty()
                          && Sameness.ofElements(old, result[0]);
                    },
                    worker.context,
                    row.result);
      } catch (Throwable failure) {
        closeLater(worker.context, scope);
        throw failure;
      }
      ScopedRow scoped = (ScopedRow) row;
      if (isSame && scoped.opened == null && row.shown == row.result) {
        row.shown = result[0];
      }
      row.result = result[0];
      closeLater(worker.context, scoped.opened);
      scoped.opened =
          scope.isEmpty() ? null : home == null || home.isClosed() ? scope : home.adopt(scope);
      if (scoped.opened != null && watcher == null) {
        watch(worker.context);
      }
    }

    /**
     * Has updates evaluate the view though nobody reads it, so that a dropped result ends at once.
     */
    private void watch(Context context) {
      Operator idle =
          new Operator("mapped", Argument.of(this)) {
            @Override
            Object next(Object before, Context now) {
              return SKIP;
            }
          };
      watcher = idle;
      context.defer(
          () -> {
            Context.runInPass(own -> idle.start(null, own));
            if (home != null) {
              home.adopt(idle::stop);
            }
          });
    }

    @Override
    void drop(Context context, Row row) {
      super.drop(context, row);
      closeLater(context, ((ScopedRow) row).opened);
    }

    /** A cleanup may assign signals, which a definition may not. */
    private static void closeLater(Context context, Subscription opened) {
      if (opened != null) {
        context.defer(opened::close);
      }
    }
  }
}
