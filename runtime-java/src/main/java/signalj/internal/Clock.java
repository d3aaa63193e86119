package signalj.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells the effects that ended before a batch began from those that may have seen its values. It
 * stands still in a program without distinct signals, whose threads then share no counter.
 */
final class Clock {
  private static final AtomicLong TIME = new AtomicLong();

  private Clock() {}

  static void start() {
    if (TIME.get() == 0) {
      TIME.compareAndSet(0, 1);
    }
  }

  static long now() {
    return TIME.get();
  }

  /** Gives a time later than any so far, or 0. */
  static long tick() {
    return TIME.get() == 0 ? 0 : TIME.incrementAndGet();
  }
}
