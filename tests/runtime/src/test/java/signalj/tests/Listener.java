package signalj.tests;

import signalj.Subscription;
import signalj.tests.Network.Pair;

/** A handler or an effect on one cell of a random network. */
final class Listener {
  enum Way {
    DIRECT,
    EXPRESSION,
    ON_CHANGE,
    EFFECT
  }

  /** Rises in the order of subscription. */
  final int number;

  final Pair pair;
  final Way way;
  Subscription subscription;
  int lastValue;
  boolean isInScope;
  int cleanups;
  int openRuns;

  Listener(int number, Pair pair, Way way) {
    this.number = number;
    this.pair = pair;
    this.way = way;
  }

  int node() {
    return pair.node();
  }

  boolean isOnSource() {
    return way == Way.DIRECT
        && (pair.cell() instanceof Cells.Input || pair.cell() instanceof Gates.Input);
  }

  @Override
  public String toString() {
    return "listener " + number + " (" + way + " on node " + node() + ")";
  }
}
