package signalj.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import signalj.internal.collection.Edit;

/** Collects the changes of single elements, and joins neighbours into one edit. */
final class Edits {
  private static final int SLACK = 16;

  private final List<Edit> done = new ArrayList<>();
  private int index;

  /** The elements of the edit that it is collecting. */
  private Object[] removed = Edit.NOTHING;

  private Object[] added = Edit.NOTHING;
  private int removedCount;
  private int addedCount;

  /** The number of elements in the edits. */
  private long weight;

  /** What the content was before them, once that has taken their place. */
  private Object[] start;

  void remove(int at, Object element) {
    moveTo(at);
    if (removedCount == removed.length) {
      removed = Arrays.copyOf(removed, 4 * removedCount + 1);
    }
    removed[removedCount++] = element;
  }

  void add(int at, Object element) {
    moveTo(at);
    if (addedCount == added.length) {
      added = Arrays.copyOf(added, 4 * addedCount + 1);
    }
    added[addedCount++] = element;
  }

  private void moveTo(int at) {
    if (at != index + addedCount) {
      flush();
      index = at;
    }
  }

  /** It leaves out what has come back to where it was, at either end. */
  private void flush() {
    int same = 0;
    while (same < removedCount && same < addedCount && removed[same] == added[same]) {
      same++;
    }
    while (same < removedCount
        && same < addedCount
        && removed[removedCount - 1] == added[addedCount - 1]) {
      removedCount--;
      addedCount--;
    }
    if (start == null && (same < removedCount || same < addedCount)) {
      weight += removedCount + addedCount - 2L * same;
      done.add(
          new Edit(index + same, part(removed, same, removedCount), part(added, same, addedCount)));
    }
    removedCount = 0;
    addedCount = 0;
  }

  /** Most have one element, for which copying an array is slow. */
  private static Object[] part(Object[] all, int from, int to) {
    return to == from
        ? Edit.NOTHING
        : to == from + 1 ? new Object[] {all[from]} : Arrays.copyOfRange(all, from, to);
  }

  /** Comes at a failure. While a view fails, its edits must not keep all that passes through it. */
  void limit(Rows shown) {
    flush();
    if (start == null && weight > shown.weight() + SLACK) {
      Rows undone = new Rows();
      undone.apply(0, 0, shown.results());
      for (int i = done.size() - 1; i >= 0; i--) {
        undone.apply(done.get(i).index, done.get(i).added.length, done.get(i).removed);
      }
      start = undone.results();
      done.clear();
    }
    removed = Edit.NOTHING;
    added = Edit.NOTHING;
  }

  List<Edit> finish(Rows shown) {
    flush();
    return start == null ? done : Diff.between(start, shown.results());
  }
}
