package signalj.internal.view;

/**
 * One element of a view's input, as a node of {@link Rows}. Only the view's evaluation changes it.
 */
class Row {
  /** Stands for no value. */
  static final Object ABSENT = new Object();

  final Object element;

  /** What the view's function gave for it, and what the view shows of it. */
  Object result = ABSENT;

  Object shown = ABSENT;

  Row parent;
  Row left;
  Row right;

  /** The numbers of rows in its subtree: all, and those that are shown. */
  int size;

  int weight;

  /** Something in its subtree has changed since the view last went through that. */
  boolean isStale;

  /** Null unless its function has read a signal. */
  Cell cell;

  /** Whether it is in the view's queue, and the next row there. */
  boolean isDue;

  Row nextDue;

  /** Its function must be called, whatever its cell says. */
  boolean mustRun;

  boolean isDropped;

  Row(Object element) {
    this.element = element;
  }

  static int size(Row row) {
    return row == null ? 0 : row.size;
  }

  static int weight(Row row) {
    return row == null ? 0 : row.weight;
  }

  final int ownWeight() {
    return shown == ABSENT ? 0 : 1;
  }

  final void markStale() {
    for (Row row = this; row != null && !row.isStale; row = row.parent) {
      row.isStale = true;
    }
  }

  final int index() {
    int index = size(left);
    for (Row row = this; row.parent != null; row = row.parent) {
      index += row == row.parent.right ? size(row.parent.left) + 1 : 0;
    }
    return index;
  }

  /** The number of rows before it that are shown. */
  final int shownBefore() {
    int count = weight(left);
    for (Row row = this; row.parent != null; row = row.parent) {
      count += row == row.parent.right ? row.parent.weight - row.weight : 0;
    }
    return count;
  }

  final Row next() {
    Row row = right;
    if (row != null) {
      while (row.left != null) {
        row = row.left;
      }
      return row;
    }
    row = this;
    while (row.parent != null && row == row.parent.right) {
      row = row.parent;
    }
    return row.parent;
  }

  final Row previous() {
    Row row = left;
    if (row != null) {
      while (row.right != null) {
        row = row.right;
      }
      return row;
    }
    row = this;
    while (row.parent != null && row == row.parent.left) {
      row = row.parent;
    }
    return row.parent;
  }
}
