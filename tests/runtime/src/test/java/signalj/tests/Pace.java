package signalj.tests;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Keeps two threads at the same object, where the quicker would otherwise run ahead and never race.
 * It uses opaque accesses, which order nothing, so that it cannot hide a missing fence.
 */
final class Pace {
  /** In ints, so that the threads' positions are on separate cache lines. */
  private static final int SPACING = 32;

  /** For a whole run. It outlasts a few time slices, in case the other thread has no core yet. */
  private static final long PATIENCE_NANOS = 20_000_000;

  private final AtomicIntegerArray positions = new AtomicIntegerArray(3 * SPACING);

  /** Runs one side, 0 or 1, over all races. It tells at how many the other side was there too. */
  int run(int side, Race[] races) {
    int mine = (1 + side) * SPACING;
    int theirs = (2 - side) * SPACING;
    int met = 0;
    long patience = PATIENCE_NANOS;
    for (int i = 0; i < races.length; i++) {
      positions.setOpaque(mine, i + 1);
      if (patience > 0) {
        patience -= await(theirs, i + 1, patience);
      }
      met += positions.getOpaque(theirs) == i + 1 ? 1 : 0;
      // The sides take turns to start late, by varying times, to meet in every phase.
      for (int delay = i % 2 == side ? i / 2 % 16 : 0; delay > 0; delay--) {
        Thread.onSpinWait();
      }
      (side == 0 ? races[i].first() : races[i].second()).run();
    }
    return met;
  }

  /** Tells how long it waited. A short wait counts as none, as the clock is slow to read. */
  private long await(int index, int position, long limit) {
    long start = 0;
    long waited = 0;
    for (int spins = 1; waited < limit && positions.getOpaque(index) < position; spins++) {
      Thread.onSpinWait();
      if (spins == 1000) {
        start = System.nanoTime();
      } else if (spins % 1000 == 0) {
        waited = System.nanoTime() - start;
      }
    }
    return waited;
  }
}
