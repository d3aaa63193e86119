package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import signalj.internal.graph.Context;

/**
 * Applies edits to a view. An element that is removed and added again keeps its row, and so its
 * result.
 */
final class Splice {
  private final View view;
  private final ArrayDeque<Row> removed = new ArrayDeque<>();

  /** The rows that may come back, by element. Those of one element are chained by their left. */
  private IdentityHashMap<Object, Row> spare;

  Splice(View view) {
    this.view = view;
  }

  void replace(int index, int count, Object[] elements) {
    // What stays at either end is left alone.
    Row[] old = view.rows.range(index, count);
    int same = 0;
    int oldEnd = count;
    int end = elements.length;
    while (same < oldEnd && same < end && old[same].element == elements[same]) {
      same++;
    }
    while (same < oldEnd && same < end && old[oldEnd - 1].element == elements[end - 1]) {
      oldEnd--;
      end--;
    }
    remove(index + same, Arrays.copyOfRange(old, same, oldEnd));
    insert(index + same, Arrays.copyOfRange(elements, same, end));
  }

  private void remove(int index, Row[] old) {
    if (old.length > 0) {
      view.removing(old);
      view.rows.remove(index, old);
      Collections.addAll(removed, old);
    }
  }

  private void insert(int index, Object[] elements) {
    Row[] added = new Row[elements.length];
    boolean[] isNew = new boolean[elements.length];
    for (int i = 0; i < added.length; i++) {
      Row back = takeSpare(elements[i]);
      isNew[i] = back == null;
      added[i] = back == null ? view.newRow(elements[i]) : back;
    }
    view.rows.insert(index, added);
    for (int i = 0; i < added.length; i++) {
      view.inserted(added[i], isNew[i]);
    }
  }

  private Row takeSpare(Object element) {
    if (spare == null && !removed.isEmpty()) {
      spare = new IdentityHashMap<>(removed.size());
    }
    for (Row row = removed.pollLast(); row != null; row = removed.pollLast()) {
      row.left = spare.put(row.element, row);
    }
    Row row = spare == null ? null : spare.remove(element);
    if (row != null && row.left != null) {
      spare.put(element, row.left);
    }
    return row;
  }

  void finish(Context context) {
    for (Row first : spare == null ? List.<Row>of() : spare.values()) {
      for (Row row = first; row != null; row = row.left) {
        removed.add(row);
      }
    }
    removed.forEach(row -> view.drop(context, row));
  }
}
