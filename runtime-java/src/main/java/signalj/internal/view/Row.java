package signalj.internal.view;

/** One element in a view's {@link Rows}, and its call of the view's function. */
class Row {
  /** Stands for no value. */
  static final Object ABSENT = new Object();

  final Object element;

  /** What the view's function gave for it. */
  Object result = ABSENT;

  /** Null unless it is in a tree. */
  Rows.Branch parent;

  /** The number of elements that the view shows for it. */
  int weight;

  // What its call has read. See Dependencies.
  Object links;
  int number = -1;
  char shared;

  /** The view must look at it, and must call its function whatever its dependencies say. */
  boolean isDue;

  boolean mustRun;

  Row(Object element) {
    this.element = element;
  }

  /** The number of rows before it. */
  final int index() {
    int index = 0;
    for (Row row = this; row.parent != null; row = row.parent) {
      for (int i = 0; row.parent.children[i] != row; i++) {
        index += row == this ? 1 : ((Rows.Branch) row.parent.children[i]).size;
      }
    }
    return index;
  }

  /** The weight of the rows before it. */
  final int weightBefore() {
    int sum = 0;
    for (Row row = this; row.parent != null; row = row.parent) {
      for (int i = 0; row.parent.children[i] != row; i++) {
        sum += row.parent.children[i].weight;
      }
    }
    return sum;
  }

  final void addWeight(int change) {
    for (Row row = this; row != null; row = row.parent) {
      row.weight += change;
    }
  }

  /** The row after it for a step of 1, and the one before for -1. Null at either end. */
  final Row neighbour(int step) {
    if (parent == null) {
      return null;
    }
    int at = parent.placeOf(this) + step;
    if (at >= 0 && at < parent.count) {
      return parent.children[at];
    }
    Rows.Branch other = (Rows.Branch) parent.neighbour(step);
    return other == null ? null : other.children[step > 0 ? 0 : other.count - 1];
  }
}
