package signalj.internal.graph;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A connected set of nodes, and the word by which one thread at a time owns it. */
class Network {
  // The low bits of the word. The others count, so no word comes twice.
  static final int FREE = 0;
  static final int OWNED = 1;
  static final int LENT = 2;
  static final int MERGED = 3;
  static final int MODE = 3;

  private static final AtomicLongFieldUpdater<Network> WORD =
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

  /** Moves at each assignment. */
  long clock = 1;

  /** Who holds it, or did last. Clearing this would cost each update the collector's barrier. */
  Hold holder;

  /** The first of the updates that were taken over. They are finished before the next store. */
  Update unfinished;

  /** Null unless its edges have formed a cycle. */
  Cycles cycles;

  private byte rank;

  static Network shared() {
    return Shared.ALL[(int) Thread.currentThread().getId() & (Shared.ALL.length - 1)];
  }

  /** The word that follows another, in some mode. */
  static long next(long word, int mode) {
    return (word | MODE) + 1 + mode;
  }

  final boolean swap(long expected, long next) {
    return WORD.compareAndSet(this, expected, next);
  }

  final void publish(long next) {
    WORD.lazySet(this, next);
  }

  final Network root() {
    Network at = this;
    while (at.parent != null) {
      at = at.parent;
    }
    return at;
  }

  final boolean outranks(Network other) {
    return rank > other.rank;
  }

  /** Takes in a network that does not outrank it. The caller owns both. */
  final void absorb(Network other) {
    while (other.unfinished != null) {
      Update moving = other.unfinished;
      other.unfinished = moving.nextUnfinished;
      moving.nextUnfinished = unfinished;
      unfinished = moving;
    }
    if (cycles == null) {
      cycles = other.cycles;
    }
    if (rank == other.rank) {
      rank++;
    }
    if (clock < other.clock) {
      clock = other.clock;
    }
    other.clock = -1; // No cache that still points there looks clean.
    other.holder = null;
    other.parent = this;
    other.word = MERGED;
  }

  final void addUnfinished(Update update) {
    if (!update.isUnfinished) {
      update.isUnfinished = true;
      update.nextUnfinished = unfinished;
      unfinished = update;
    }
  }

  final void removeUnfinished(Update update) {
    if (unfinished == update) {
      unfinished = update.nextUnfinished;
    }
    for (Update at = unfinished; at != null; at = at.nextUnfinished) {
      if (at.nextUnfinished == update) {
        at.nextUnfinished = update.nextUnfinished;
      }
    }
    update.nextUnfinished = null;
    update.isUnfinished = false;
  }
}
