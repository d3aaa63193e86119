package signalj.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A node's handlers or dependents, in order of arrival. Changes take constant amortized time under
 * the roster's monitor, inside which no other is taken. Reading takes no lock.
 */
final class Roster<E extends Roster.Entry> {
  /** A member of at most one roster. */
  abstract static class Entry {
    private int position = -1;

    /** Whether the roster may forget it. */
    boolean isGarbage() {
      return false;
    }
  }

  private static final Entry[] EMPTY = {};

  private final Node node;
  private volatile Entry[] entries = EMPTY;
  private volatile int count;
  private int used;

  Roster(Node node) {
    this.node = node;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Copies the entries to an array of the type of {@code none}, which serves if there are none. */
  E[] snapshot(E[] none) {
    if (isEmpty()) {
      return none;
    }
    List<Entry> present = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry != null) {
        present.add(entry);
      }
    }
    return present.toArray(none);
  }

  /** The entries, with nulls between and after them. */
  Entry[] entries() {
    return entries;
  }

  synchronized void add(E added) {
    Entry entry = added;
    if (used == entries.length) {
      repack();
    }
    entry.position = used;
    entries[used++] = entry;
    count = count + 1;
    node.rosterChanged();
  }

  synchronized void remove(E removed) {
    Entry entry = removed;
    if (entry.position < 0) {
      return;
    }
    entries[entry.position] = null;
    entry.position = -1;
    count = count - 1;
    if (entries.length > 8 && count < entries.length / 4) {
      repack();
    }
    node.rosterChanged();
  }

  /** Moves to a new array, since a reader may be half way through the old one. */
  private void repack() {
    Entry[] old = entries;
    int alive = 0;
    for (Entry entry : old) {
      if (entry != null && entry.isGarbage()) {
        entry.position = -1;
      } else if (entry != null) {
        alive++;
      }
    }
    Entry[] packed = new Entry[2 * alive + 1];
    used = 0;
    for (Entry entry : old) {
      if (entry != null && entry.position >= 0) {
        entry.position = used;
        packed[used++] = entry;
      }
    }
    entries = packed;
    count = alive;
  }
}
