package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Says which threads are tracking reads. Every read of a source asks, and a thread-local lookup
 * would cost several times the read. So a thread has a slot in a table, found by its id. Threads
 * that meet in a slot fall back on the lookup.
 *
 * <p>A thread relies only on its own stores here, so none needs to be volatile.
 */
public final class Trackers {
  private static final int SLOTS = 256;

  /** Keeps the slots on cache lines of their own. */
  private static final int STRIDE = 16;

  /** Where a thread without a slot writes, and nobody reads. */
  private static final int NOWHERE = SLOTS * STRIDE;

  /** A slot holds its owner's id while that tracks, and then a flag that others use it too. */
  static final long[] MARKS = new long[NOWHERE + 1];

  private static final AtomicReferenceArray<WeakReference<Thread>> OWNERS =
      new AtomicReferenceArray<>(SLOTS);

  private static boolean everUsed;

  private Trackers() {}

  /** Whether a read on this thread is somebody's dependency. */
  public static boolean isTracking() {
    if (!everUsed) {
      return false;
    }
    long id = Thread.currentThread().getId();
    int slot = numberOf(id) * STRIDE;
    return MARKS[slot] == id || (MARKS[slot + 1] != 0 && Context.current().reader != null);
  }

  private static int numberOf(long id) {
    return (int) id & (SLOTS - 1);
  }

  /** Gives the index at which the calling thread is to store its id while it tracks. */
  static int claim(Thread thread) {
    everUsed = true;
    if (hasOwnId(thread)) {
      for (int number = 0; number < SLOTS; number++) {
        MARKS[number * STRIDE + 1] = 1;
      }
      return NOWHERE;
    }
    int number = numberOf(thread.getId());
    WeakReference<Thread> known = OWNERS.get(number);
    Thread owner = known == null ? null : known.get();
    if ((owner == null || owner == thread || !owner.isAlive())
        && OWNERS.compareAndSet(number, known, new WeakReference<>(thread))) {
      return number * STRIDE;
    }
    MARKS[number * STRIDE + 1] = 1;
    return NOWHERE;
  }

  /** A subclass may override {@code getId} with a number that changes or is not unique. */
  private static boolean hasOwnId(Thread thread) {
    try {
      return thread.getClass() != Thread.class
          && thread.getClass().getMethod("getId").getDeclaringClass() != Thread.class;
    } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
      return true;
    }
  }
}
