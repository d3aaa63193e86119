package signalj.internal.view;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import signalj.internal.graph.Node;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Stateful;

/** The operator {@code reduce}. Each branch of its rows keeps the combination of those below it. */
public final class Reduction extends View implements Stateful {
  /** The view's value. It is new whenever any of its functions has had to run. */
  private static final class Total {
    final Object value;

    Total(Object value) {
      this.value = value;
    }
  }

  private final Choice list;
  private final Object identity;
  private final Function<Object, Object> each;
  private final BiFunction<Object, Object, Object> combine;

  /** Stands for the combination of the identity with all. */
  private Row top = new Row(null);

  private Composite host;

  /** Takes a nameless composite that gives a list. */
  public Reduction(
      Node signal,
      Object identity,
      Function<Object, Object> each,
      BiFunction<Object, Object, Object> combine) {
    super(null, "reduce(" + signal.name + ")");
    this.identity = identity;
    this.each = Objects.requireNonNull(each, "each");
    this.combine = Objects.requireNonNull(combine, "combine");
    list = new Choice(signal.name, "reduce", () -> signal.read().reference());
    rows.onDrop = this::drop;
  }

  @Override
  Object readInput() {
    return list.readList();
  }

  @Override
  void removing(Row row, int weightBefore) {}

  @Override
  void reset() {
    rows.onDrop = this::drop;
    top = new Row(null);
  }

  /** A combination's arguments may be about to change, so it is not asked whether it must run. */
  @Override
  void enqueue(Row row) {
    if (row == top || row instanceof Rows.Branch) {
      combineAgain(row);
    } else {
      super.enqueue(row);
    }
  }

  private void combineAgain(Row lowest) {
    for (Row row = lowest; row != null; row = row.parent) {
      row.mustRun = true;
    }
  }

  /** The argument is null for an element, and else the results to combine. */
  @Override
  Object call(Row row, Object argument, RowReads recorder) {
    if (argument == null) {
      return each.apply(row.element);
    }
    Object result = Row.ABSENT;
    for (Object next : (Object[]) argument) {
      result =
          result == Row.ABSENT ? next : next == Row.ABSENT ? result : combine.apply(result, next);
    }
    return result;
  }

  @Override
  void refresh(Row row, int weightBefore) {
    if (isOutdated(row)) {
      row.result = evaluate(row, null);
      combineAgain(row.parent);
    }
  }

  @Override
  void work() {
    super.work();
    if (top.mustRun || rows.root.mustRun || top.result == Row.ABSENT) {
      top.mustRun = true;
      top.result = new Total(evaluate(top, new Object[] {identity, combined(rows.root)}));
    }
  }

  private Object combined(Row row) {
    if (row instanceof Rows.Branch && row.mustRun) {
      Rows.Branch branch = (Rows.Branch) row;
      Object[] results = new Object[branch.count];
      Arrays.setAll(results, i -> combined(branch.children[i]));
      branch.result = evaluate(branch, results);
    }
    return row.result;
  }

  @Override
  Object publish() {
    return top.result;
  }

  @Override
  public Object valueOf(Object state) {
    return ((Total) state).value;
  }

  @Override
  public String kind() {
    return "reduce";
  }

  @Override
  public Composite host() {
    return host;
  }

  @Override
  public void setHost(Composite composite) {
    host = composite;
  }
}
