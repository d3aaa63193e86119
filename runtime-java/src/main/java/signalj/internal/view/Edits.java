package signalj.internal.view;

import java.util.ArrayList;
import java.util.List;
import signalj.internal.collection.Edit;

/** Collects the changes of single elements, and joins neighbours into one edit. */
final class Edits {
  private final List<Edit> done = new ArrayList<>();
  private int index;
  private final List<Object> removed = new ArrayList<>();
  private final List<Object> added = new ArrayList<>();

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
    if (same < removedEnd || same < addedEnd) {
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

  List<Edit> finish() {
    flush();
    return done;
  }
}
