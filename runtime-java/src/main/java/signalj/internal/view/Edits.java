package signalj.internal.view;

import java.util.ArrayList;
import java.util.List;
import signalj.internal.collection.Edit;

/** Collects the changes of single elements, and joins neighbours into one edit. */
final class Edits {
  private static final int SLACK = 16;

  private final List<Edit> done = new ArrayList<>();
  private int index;
  private final List<Object> removed = new ArrayList<>();
  private final List<Object> added = new ArrayList<>();

  /** The number of elements in the edits. */
  private long weight;

  /** What the content was before them, once that has taken their place. */
  private Object[] start;

  void remove(int at, Object element) {
    moveTo(at);
    removed.add(element);
  }

  void add(int at, Object element) {
    moveTo(at);
    added.add(element);
  }

  private void moveTo(int at) {
    if (at != index + added.size()) {
      flush();
      index = at;
    }
  }

  /** It leaves out what has come back to where it was, at either end. */
  private void flush() {
    int same = 0;
    int removedEnd = removed.size();
    int addedEnd = added.size();
    while (same < removedEnd && same < addedEnd && removed.get(same) == added.get(same)) {
      same++;
    }
    while (same < removedEnd
        && same < addedEnd
        && removed.get(removedEnd - 1) == added.get(addedEnd - 1)) {
      removedEnd--;
      addedEnd--;
    }
    if (start == null && (same < removedEnd || same < addedEnd)) {
      weight += removedEnd + addedEnd - 2L * same;
      done.add(
          new Edit(index + same, part(removed, same, removedEnd), part(added, same, addedEnd)));
    }
    removed.clear();
    added.clear();
  }

  private static Object[] part(List<Object> elements, int from, int to) {
    Object[] part = from == to ? Edit.NOTHING : new Object[to - from];
    for (int i = 0; i < part.length; i++) {
      part[i] = elements.get(from + i);
    }
    return part;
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
  }

  List<Edit> finish(Rows shown) {
    flush();
    return start == null ? done : Diff.between(start, shown.results());
  }
}
