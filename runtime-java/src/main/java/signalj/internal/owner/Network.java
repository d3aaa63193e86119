package signalj.internal.owner;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A connected set of nodes, and the word by which one thread at a time owns it. */
public class Network {
  // The low bits of the word. The others count, so no word comes twice.
  static final int FREE = 0;
  static final int OWNED = 1;
  static final int LENT = 2;
  static final int MERGED = 3;
  static final int MODE = 3;

  static final AtomicLongFieldUpdater<Network> WORD =
      AtomicLongFieldUpdater.newUpdater(Network.class, "word");

  /**
   * Stands in for the networks of the nodes that one thread has made and that have no edge yet,
   * which saves a source most of its memory. It is never lent or merged: a node moves out instead.
   */
  @SuppressWarnings("UnusedVariable") // The fields keep each word on a cache line of its own.
  static final class Shared extends Network {
    private static final Shared[] ALL = new Shared[64];

    static {
      for (int i = 0; i < ALL.length; i++) {
        ALL[i] = new Shared();
      }
    }

    private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9;
  }

  volatile long word;

  /** What it has been merged into, or null. */
  volatile Network parent;

  /** A thread has waited long, so newcomers stand back. */
  volatile boolean isOverdue;

  /** Who holds it, or did last. Clearing this would cost each update the collector's barrier. */
  Hold holder;

  /** Bounds the length of the paths that lead to it. */
  byte rank;

  /** Counts the values that have been cleared. */
  int forgotten;

  /** Moves at each assignment. */
  public long clock = 1;

  /** What owners that were taken over have left undone, or null. */
  public List<Object> unfinished;

  /** What the graph keeps about its cycles, or null. */
  public Object cycles;

  static Network shared() {
    return Shared.ALL[(int) Thread.currentThread().getId() & (Shared.ALL.length - 1)];
  }

  /** The word that follows another, in some mode. */
  static long next(long word, int mode) {
    return (word | MODE) + 1 + mode;
  }

  final void leave(Object work) {
    List<Object> all = unfinished != null ? unfinished : new ArrayList<>();
    if (work != null && !all.contains(work)) {
      all.add(work);
      unfinished = all;
    }
  }

  /** Takes work off the list of what is unfinished, if it is there. */
  public final void finished(Object work) {
    if (unfinished.size() == 1 && unfinished.get(0) == work) {
      unfinished = null;
    } else {
      unfinished.remove(work);
    }
  }
}
