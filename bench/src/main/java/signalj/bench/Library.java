package signalj.bench;

import java.util.function.IntConsumer;

/** One way to build each network. The result assigns the network's source. */
interface Library {
  /** The number of objects that a switch goes round. */
  int TABS = 4;

  /** A source with handlers. */
  IntConsumer handler(int size, Sink sink);

  /** Copies of {@code (a + 1) + (a * 2)} on one source, each with a handler. */
  IntConsumer diamond(int size, Sink sink);

  /** Objects that each add 1 to the one before, and a handler on the last. */
  IntConsumer chain(int size, Sink sink);

  /** Objects that each add their number to one source, and each have a handler. */
  IntConsumer fanOut(int size, Sink sink);

  /**
   * Layers of four cells. The first holds the source plus 0 to 3. Each other holds {@code b, a - c,
   * b + d, c} of the one before. A handler gets the sum of the last.
   */
  IntConsumer layers(int size, Sink sink);

  /** Views, each with a handler, of the value of the current tab. An update picks another tab. */
  IntConsumer switching(int size, Sink sink);

  /** A grid of caches under effects. Only libraries that track reads can build it. */
  default IntConsumer caches(Grid grid, Sink sink) {
    throw new UnsupportedOperationException("caches");
  }

  /** An update adds handlers to a source, assigns it, and removes them. */
  default IntConsumer subscribeToSource(int size, Sink sink) {
    throw new UnsupportedOperationException("subscribeToSource");
  }

  /** An update adds handlers to {@code a + b}, assigns {@code a}, and removes them. */
  default IntConsumer subscribeToSum(int size, Sink sink) {
    throw new UnsupportedOperationException("subscribeToSum");
  }

  static int tabValue(int tab) {
    return 1000 * (tab + 1);
  }
}
