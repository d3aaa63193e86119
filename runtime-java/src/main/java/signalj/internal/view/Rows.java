package signalj.internal.view;

import java.util.Arrays;

/** Rows in order, as a tree that is balanced by size. Each row that it moves becomes stale. */
final class Rows {
  /** The one pair of integers with which such a tree stays balanced (Hirai and Yamamoto, 2011). */
  private static final int MAX_RATIO = 3;

  private static final int DOUBLE_ROTATION_RATIO = 2;

  /** Replacing more than one row in this many costs more than building the tree anew. */
  private static final int REBUILD_SHARE = 8;

  Row root;

  int size() {
    return Row.size(root);
  }

  Row get(int index) {
    Row row = root;
    for (int rest = index; rest != Row.size(row.left); ) {
      if (rest < Row.size(row.left)) {
        row = row.left;
      } else {
        rest -= Row.size(row.left) + 1;
        row = row.right;
      }
    }
    return row;
  }

  Object shownAt(int index) {
    Row row = root;
    for (int rest = index; rest != Row.weight(row.left) || row.shown == Row.ABSENT; ) {
      if (rest < Row.weight(row.left)) {
        row = row.left;
      } else {
        rest -= Row.weight(row.left) + row.ownWeight();
        row = row.right;
      }
    }
    return row.shown;
  }

  Object[] allShown() {
    Object[] all = new Object[Row.weight(root)];
    copyShown(root, all, 0);
    return all;
  }

  private static void copyShown(Row row, Object[] into, int first) {
    if (Row.weight(row) > 0) {
      copyShown(row.left, into, first);
      if (row.shown != Row.ABSENT) {
        into[first + Row.weight(row.left)] = row.shown;
      }
      copyShown(row.right, into, first + row.weight - Row.weight(row.right));
    }
  }

  Row[] range(int index, int count) {
    Row[] rows = new Row[count];
    for (int i = 0; i < count; i++) {
      rows[i] = i == 0 ? get(index) : rows[i - 1].next();
    }
    return rows;
  }

  /** Takes out rows that stand together from an index on. */
  void remove(int index, Row[] rows) {
    if (isMany(rows)) {
      rebuild(index, rows.length, new Row[0]);
    } else {
      Arrays.stream(rows).forEach(this::remove);
    }
  }

  void insert(int index, Row[] rows) {
    if (isMany(rows)) {
      rebuild(index, 0, rows);
    } else {
      for (int i = 0; i < rows.length; i++) {
        insert(index + i, rows[i]);
      }
    }
  }

  private boolean isMany(Row[] rows) {
    return rows.length > 1 && rows.length > size() / REBUILD_SHARE;
  }

  private void rebuild(int index, int removed, Row[] added) {
    Row[] old = range(0, size());
    Row[] all = Arrays.copyOf(old, old.length - removed + added.length);
    System.arraycopy(added, 0, all, index, added.length);
    System.arraycopy(old, index + removed, all, index + added.length, old.length - index - removed);
    root = build(all, 0, all.length, null);
  }

  private static Row build(Row[] rows, int from, int to, Row parent) {
    if (from == to) {
      return null;
    }
    int middle = (from + to) >>> 1;
    Row row = rows[middle];
    row.parent = parent;
    row.left = build(rows, from, middle, row);
    row.right = build(rows, middle + 1, to, row);
    recount(row);
    return row;
  }

  void insert(int index, Row row) {
    row.left = null;
    row.right = null;
    Row after = index == size() ? null : get(index);
    if (root == null) {
      row.parent = null;
      root = row;
    } else if (after != null && after.left == null) {
      row.parent = after;
      after.left = row;
    } else {
      row.parent = after == null ? get(index - 1) : after.previous();
      row.parent.right = row;
    }
    repairUpward(row);
  }

  void remove(Row row) {
    Row lowest = row.parent;
    if (row.left == null || row.right == null) {
      replace(row, row.left == null ? row.right : row.left);
    } else {
      Row heir = row.next();
      lowest = heir.parent == row ? heir : heir.parent;
      replace(heir, heir.right);
      setChildren(heir, row.left, row.right);
      replace(row, heir);
    }
    repairUpward(lowest);
  }

  /** Puts a subtree, which may be empty, where a row stands. */
  private void replace(Row old, Row next) {
    Row parent = old.parent;
    if (parent == null) {
      root = next;
    } else if (parent.left == old) {
      parent.left = next;
    } else {
      parent.right = next;
    }
    if (next != null) {
      next.parent = parent;
    }
  }

  private static void setChildren(Row row, Row left, Row right) {
    row.left = left;
    row.right = right;
    if (left != null) {
      left.parent = row;
    }
    if (right != null) {
      right.parent = row;
    }
    recount(row);
  }

  private static void recount(Row row) {
    row.size = Row.size(row.left) + 1 + Row.size(row.right);
    row.weight = Row.weight(row.left) + row.ownWeight() + Row.weight(row.right);
    row.isStale = true;
  }

  private void repairUpward(Row lowest) {
    for (Row row = lowest; row != null; row = row.parent) {
      recount(row);
      if (mass(row.right) > MAX_RATIO * mass(row.left)) {
        row = lighten(row.right, row.right.left, row.right.right);
      } else if (mass(row.left) > MAX_RATIO * mass(row.right)) {
        row = lighten(row.left, row.left.right, row.left.left);
      }
    }
  }

  private static long mass(Row row) {
    return Row.size(row) + 1L;
  }

  /** Gives the row that takes the place of a heavy child's parent. */
  private Row lighten(Row heavy, Row inner, Row outer) {
    if (mass(inner) < DOUBLE_ROTATION_RATIO * mass(outer)) {
      rotateUp(heavy);
      return heavy;
    }
    rotateUp(inner);
    rotateUp(inner);
    return inner;
  }

  private void rotateUp(Row row) {
    Row parent = row.parent;
    boolean isLeft = parent.left == row;
    replace(parent, row);
    if (isLeft) {
      setChildren(parent, row.right, parent.right);
      setChildren(row, row.left, parent);
    } else {
      setChildren(parent, parent.left, row.left);
      setChildren(row, parent, row.right);
    }
  }
}
