package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import signalj.internal.collection.Edit;

/**
 * Applies edits to a view. An element that is removed and added again keeps its row, and so its
 * result.
 */
final class Splice {
  private final View view;
  private final ArrayList<Row> removed = new ArrayList<>();

  /** The rows that may come back, by element. Those of one element come back in order. */
  private IdentityHashMap<Object, Object> spare;

  Splice(View view) {
    this.view = view;
  }

  void apply(List<Edit> edits) {
    int changes = 0;
    int growth = 0;
    int end = 0;
    boolean ascend = true;
    for (Edit edit : edits) {
      changes += edit.removed.length + edit.added.length;
      growth += edit.added.length - edit.removed.length;
      ascend &= edit.index >= end;
      end = edit.index + edit.added.length;
    }
    if (ascend && view.isMany(changes)) {
      applyAtOnce(edits, view.rows.size() + growth);
    } else {
      applyOneByOne(edits);
    }
    removed.forEach(view::drop);
    if (spare != null) {
      for (Object rows : spare.values()) {
        for (Object row : rows instanceof Row ? List.of(rows) : (Collection<?>) rows) {
          view.drop((Row) row);
        }
      }
    }
  }

  private void applyOneByOne(List<Edit> edits) {
    for (Edit edit : edits) {
      for (int i = 0; i < edit.removed.length; i++) {
        Row row = view.rows.get(edit.index);
        view.removing(row, row.weight == 0 ? 0 : row.weightBefore());
        view.rows.remove(row);
        removed.add(row);
      }
      for (int i = 0; i < edit.added.length; i++) {
        Row back = takeSpare(edit.added[i]);
        Row row = back != null ? back : view.newRow(edit.added[i]);
        view.rows.insert(edit.index + i, row);
        view.inserted(row, back == null);
      }
    }
  }

  /** All removals come first, so that an element keeps its row wherever it moves. */
  private void applyAtOnce(List<Edit> edits, int size) {
    view.expectMany();
    Row[] old = view.rows.toArray();
    Row[] all = new Row[size];
    int from = 0;
    int to = 0;
    int weightBefore = 0;
    for (Edit edit : edits) {
      while (to < edit.index) {
        weightBefore += old[from].weight;
        all[to++] = old[from++];
      }
      for (int i = 0; i < edit.removed.length; i++) {
        Row row = old[from++];
        row.parent = null;
        view.removing(row, weightBefore);
        removed.add(row);
      }
      to += edit.added.length;
    }
    System.arraycopy(old, from, all, to, size - to);
    for (Edit edit : edits) {
      for (int i = 0; i < edit.added.length; i++) {
        Row back = takeSpare(edit.added[i]);
        all[edit.index + i] = back != null ? back : view.newRow(edit.added[i]);
        view.inserted(all[edit.index + i], back == null);
      }
    }
    view.rows.rebuild(all);
  }

  @SuppressWarnings("unchecked") // The map holds a row, or a queue of several.
  private Row takeSpare(Object element) {
    if (!removed.isEmpty()) {
      spare = spare != null ? spare : new IdentityHashMap<>(removed.size());
      for (Row row : removed) {
        Object earlier = spare.put(row.element, row);
        if (earlier != null) {
          ArrayDeque<Row> several =
              earlier instanceof Row
                  ? new ArrayDeque<>(List.of((Row) earlier))
                  : (ArrayDeque<Row>) earlier;
          several.add(row);
          spare.put(row.element, several);
        }
      }
      removed.clear();
    }
    Object found = spare == null ? null : spare.remove(element);
    if (found instanceof ArrayDeque && ((ArrayDeque<Row>) found).size() > 1) {
      spare.put(element, found);
    }
    return found instanceof ArrayDeque ? ((ArrayDeque<Row>) found).remove() : (Row) found;
  }
}
