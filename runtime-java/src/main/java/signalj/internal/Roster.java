package signalj.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * A node's handlers or dependents, in order of arrival. Changes take constant amortized time under
 * one monitor per node, inside which no other is taken. Reading takes no lock.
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
  private static final int KEPT_CAPACITY = 32;

  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final AtomicIntegerFieldUpdater<Roster> COUNT =
      AtomicIntegerFieldUpdater.newUpdater(Roster.class, "count");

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

  /** Its entry if it has one, {@code none} if it has none, or null. It needs the monitor. */
  @SuppressWarnings("unchecked") // Only add stores entries.
  E only(E none) {
    return count == 0 ? none : count == 1 ? (E) entries[used - 1] : null;
  }

  /** The entries, with nulls between and after them. */
  Entry[] entries() {
    return entries;
  }

  void add(E added) {
    Entry entry = added;
    synchronized (node.dependents) {
      if (used == entries.length) {
        repack();
      }
      entry.position = used;
      entries[used++] = entry;
      COUNT.lazySet(this, count + 1);
      node.changed();
    }
  }

  void remove(E removed) {
    Entry entry = removed;
    synchronized (node.dependents) {
      if (entry.position < 0) {
        return;
      }
      Entry[] all = entries;
      all[entry.position] = null;
      entry.position = -1;
      while (used > 0 && all[used - 1] == null) {
        used--;
      }
      COUNT.lazySet(this, count - 1);
      if (all.length > KEPT_CAPACITY && count < all.length / 4) {
        repack();
      }
      node.changed();
    }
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
