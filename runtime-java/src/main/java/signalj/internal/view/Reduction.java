package signalj.internal.view;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import signalj.LiveList;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Live;
import signalj.internal.signal.Stateful;
import signalj.internal.value.Values;

/** The operator {@code reduce}. Each row keeps the combination of its subtree. */
public final class Reduction extends View implements Stateful {
  /** The view's value. It is new whenever any of its functions has had to run. */
  private static final class Total {
    final Object value;

    Total(Object value) {
      this.value = value;
    }
  }

  /** A combination, which may read signals too: of a row's subtree, or of the identity with all. */
  private static final class Combination extends Row {
    final Row of;

    Combination(Row of) {
      super(null);
      this.of = of;
    }
  }

  private static final class Item extends Row {
    final Combination subtree = new Combination(this);

    Item(Object element) {
      super(element);
    }
  }

  /** The list, as {@link #readInput} gives it. */
  private static final class Input extends Derived {
    private final Node list;

    Input(Node list) {
      super(null, list.name, Values.REFERENCE, CACHED | Composite.NAMELESS);
      this.list = list;
    }

    @Override
    protected Object compute() {
      List<?> now = (List<?>) list.read().reference();
      Object backing = Live.backingOf(Objects.requireNonNull(now, "the list of reduce is null"));
      // A sublist shares its list's content, but not its indexes.
      return backing instanceof Sequence && now instanceof LiveList ? backing : now.toArray();
    }
  }

  private final Input list;
  private final Object identity;
  private final Function<Object, Object> each;
  private final BiFunction<Object, Object, Object> combine;
  private Combination top = new Combination(null);
  private Total total;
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
    list = new Input(signal);
  }

  @Override
  Object readInput() {
    Object input = list.read().reference();
    if (input instanceof Sequence) {
      ((Sequence) input).readContent();
    }
    return input;
  }

  @Override
  Row newRow(Object element) {
    return new Item(element);
  }

  @Override
  void removing(Row[] removed) {
    total = null;
  }

  @Override
  void inserted(Row row, boolean isNew) {
    if (isNew) {
      outdate(row);
    }
  }

  @Override
  void drop(Context context, Row row) {
    super.drop(context, row);
    super.drop(context, ((Item) row).subtree);
  }

  @Override
  void reset(Context context) {
    top = new Combination(null);
    total = null;
  }

  @Override
  Object call(Row row, Object first, Object second) {
    if (row instanceof Item) {
      return each.apply(first);
    } else if (((Combination) row).of == null) {
      return join(first, second);
    }
    Object[] sides = (Object[]) second;
    return join(join(sides[0], first), sides[1]);
  }

  private Object join(Object first, Object second) {
    return first == Row.ABSENT
        ? second
        : second == Row.ABSENT ? first : combine.apply(first, second);
  }

  @Override
  void work(Context context) {
    for (Row row; (row = firstDue()) != null; removeFirstDue()) {
      if (row instanceof Combination) {
        // Its arguments may be about to change, so it is combined again without a look at its cell.
        total = null;
        row = ((Combination) row).of;
      } else {
        Object result = row.isDropped ? SKIP : evaluate(context, row, row.element, null);
        if (result == SKIP) {
          continue;
        }
        row.result = result;
      }
      if (row != null && !row.isDropped) {
        row.markStale();
      }
    }
    if (total == null || (rows.root != null && rows.root.isStale)) {
      total = null;
      total = new Total(combine(context, top, identity, combined(context, rows.root)));
    }
  }

  private Object combined(Context context, Row row) {
    if (row == null) {
      return Row.ABSENT;
    }
    Combination subtree = ((Item) row).subtree;
    if (row.isStale) {
      Object[] sides = {combined(context, row.left), combined(context, row.right)};
      subtree.result = combine(context, subtree, row.result, sides);
      row.isStale = false;
    }
    return subtree.result;
  }

  private Object combine(Context context, Combination combination, Object first, Object second) {
    combination.mustRun = true;
    return evaluate(context, combination, first, second);
  }

  @Override
  Object publish(Context context) {
    return total;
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
