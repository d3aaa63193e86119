package signalj.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Rows in order, as a B-tree that counts them and their weights. A branch goes only when it is
 * empty, so the tree is as deep as it needed to be at its largest.
 */
final class Rows {
  /** {@code reduce} combines the children of each branch above an edit, so there are few. */
  private static final int WIDTH = 16;

  /**
   * It is a row so that {@code reduce} can keep a result in it. Each change sets {@link #mustRun}.
   */
  static final class Branch extends Row {
    final Row[] children = new Row[WIDTH];
    int count;

    /** The number of rows below it. */
    int size;

    Branch() {
      super(null);
      mustRun = true;
    }

    int placeOf(Row child) {
      int at = 0;
      while (children[at] != child) {
        at++;
      }
      return at;
    }

    private void append(Row child) {
      children[count++] = child;
      child.parent = this;
      size += sizeOf(child);
      weight += child.weight;
    }
  }

  Branch root = new Branch();

  /** Hears of each branch that goes. It may be null. */
  Consumer<Row> onDrop;

  private static int sizeOf(Row row) {
    return row instanceof Branch ? ((Branch) row).size : 1;
  }

  int size() {
    return root.size;
  }

  int weight() {
    return root.weight;
  }

  /** The first of the branches that hold the rows themselves. */
  Branch firstLeaf() {
    return size() == 0 ? root : get(0).parent;
  }

  Row get(int index) {
    Branch branch = root;
    int rest = index;
    while (branch.children[0] instanceof Branch) {
      int at = 0;
      while (rest >= ((Branch) branch.children[at]).size) {
        rest -= ((Branch) branch.children[at++]).size;
      }
      branch = (Branch) branch.children[at];
    }
    return branch.children[rest];
  }

  /** The row within whose weight an index falls. */
  Row atWeight(int index) {
    Row row = root;
    for (int rest = index; row instanceof Branch; ) {
      Row[] children = ((Branch) row).children;
      int at = 0;
      while (rest >= children[at].weight) {
        rest -= children[at++].weight;
      }
      row = children[at];
    }
    return row;
  }

  /** The number of rows before the first that passes a test, which all later ones pass too. */
  int search(Predicate<Row> isLater) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (isLater.test(get(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  Row[] toArray() {
    Row[] all = new Row[size()];
    copy(root, all, 0);
    return all;
  }

  private static void copy(Branch branch, Row[] into, int first) {
    if (!(branch.children[0] instanceof Branch)) {
      System.arraycopy(branch.children, 0, into, first, branch.count);
      return;
    }
    for (int i = 0, at = first; i < branch.count; at += sizeOf(branch.children[i++])) {
      copy((Branch) branch.children[i], into, at);
    }
  }

  /** The results of the rows that have a weight, which is then 1. */
  Object[] results() {
    Object[] all = new Object[weight()];
    copyResults(root, all, 0);
    return all;
  }

  private static void copyResults(Branch branch, Object[] into, int first) {
    for (int i = 0, at = first; i < branch.count; at += branch.children[i++].weight) {
      Row child = branch.children[i];
      if (child.weight != 0 && child instanceof Branch) {
        copyResults((Branch) child, into, at);
      } else if (child.weight != 0) {
        into[at] = child.result;
      }
    }
  }

  /** Replaces all by the rows of an array, which it uses up. */
  void rebuild(Row[] rows) {
    if (onDrop != null) {
      dropAll(root);
    }
    int count = rows.length;
    do {
      int made = 0;
      for (int i = 0; i < count || made == 0; ) {
        Branch branch = new Branch();
        while (i < count && branch.count < WIDTH) {
          branch.append(rows[i++]);
        }
        root = branch;
        if (made++ < rows.length) {
          rows[made - 1] = branch;
        }
      }
      count = made;
    } while (count > 1);
  }

  private void dropAll(Branch branch) {
    for (int i = 0; i < branch.count && branch.children[i] instanceof Branch; i++) {
      dropAll((Branch) branch.children[i]);
    }
    onDrop.accept(branch);
  }

  void insert(int index, Row row) {
    Row before = index == 0 ? null : get(index - 1);
    Branch leaf = before != null ? before.parent : firstLeaf();
    count(leaf, 1, row.weight);
    insert(leaf, before == null ? 0 : leaf.placeOf(before) + 1, row);
  }

  /** The branch and those above it count the child already. */
  private void insert(Branch branch, int at, Row child) {
    if (branch.count < WIDTH) {
      System.arraycopy(branch.children, at, branch.children, at + 1, branch.count++ - at);
      branch.children[at] = child;
      child.parent = branch;
      return;
    }
    List<Row> all = new ArrayList<>(Arrays.asList(branch.children));
    all.add(at, child);
    Arrays.fill(branch.children, null);
    branch.count = branch.size = branch.weight = 0;
    // A list that grows at its end leaves full branches behind.
    int kept = at == WIDTH && branch.neighbour(1) == null ? WIDTH : WIDTH / 2;
    Branch sibling = new Branch();
    for (int i = 0; i < all.size(); i++) {
      (i < kept ? branch : sibling).append(all.get(i));
    }
    if (branch == root) {
      root = new Branch();
      root.append(branch);
      root.append(sibling);
    } else {
      insert(branch.parent, branch.parent.placeOf(branch) + 1, sibling);
    }
  }

  void remove(Row row) {
    count(row.parent, -1, -row.weight);
    for (Row gone = row; gone != null; ) {
      Branch parent = gone.parent;
      int at = parent.placeOf(gone);
      System.arraycopy(parent.children, at + 1, parent.children, at, --parent.count - at);
      parent.children[parent.count] = null;
      gone.parent = null;
      gone = parent.count == 0 && parent != root ? parent : null;
      if (gone != null && onDrop != null) {
        onDrop.accept(gone);
      }
    }
  }

  private static void count(Branch lowest, int size, int weight) {
    for (Branch branch = lowest; branch != null; branch = branch.parent) {
      branch.size += size;
      branch.weight += weight;
      branch.mustRun = true;
    }
  }

  /** Applies an edit to rows that only hold a shown element each. */
  void apply(int index, int removed, Object[] added) {
    for (int i = 0; i < removed; i++) {
      remove(get(index));
    }
    for (int i = 0; i < added.length; i++) {
      insert(index + i, showing(null, added[i]));
    }
  }

  /** Makes a row of weight 1. */
  static Row showing(Object element, Object result) {
    Row row = new Row(element);
    row.result = result;
    row.weight = 1;
    return row;
  }
}
