package signalj.internal;

import java.lang.ref.WeakReference;

/**
 * A dependency. It holds its dependent strongly only while that leads to a subscription, so a
 * long-lived signal keeps alive what someone listens to and nothing else.
 */
final class Edge extends Roster.Entry {
  final Node from;
  private final WeakReference<? extends Dependent> weak;

  /** A thread that reads a stale null here finds the same dependent through {@link #weak}. */
  private Dependent strong;

  /** For an effect: the latest run that read {@link #from}. */
  long run;

  Edge(Node from, WeakReference<? extends Dependent> weak) {
    this.from = from;
    this.weak = weak;
  }

  /** Null if it has been collected. */
  Dependent dependent() {
    Dependent held = strong;
    return held != null ? held : weak.get();
  }

  @Override
  boolean isGarbage() {
    return dependent() == null;
  }

  void attach(boolean held) {
    hold(held);
    from.dependents.add(this);
  }

  void detach() {
    from.dependents.remove(this);
    hold(false);
  }

  void hold(boolean held) {
    if (held == (strong != null)) {
      return;
    }
    strong = held ? weak.get() : null;
    if (from instanceof Computed) {
      ((Computed) from).holders.addAndGet(held ? 1 : -1);
    }
  }
}
