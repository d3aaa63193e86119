package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** A dependent that has a value. {@link Links} changes its edges, under its monitor. */
abstract class Computed extends Dependent {
  private static final AtomicReferenceFieldUpdater<Computed, Edge[]> EDGES =
      AtomicReferenceFieldUpdater.newUpdater(Computed.class, Edge[].class, "edges");

  /** How upstream nodes refer to it while no subscription needs it, so that it can be collected. */
  final WeakReference<Computed> weakSelf = new WeakReference<>(this);

  /** The number of its dependents that lead to a subscription. */
  final AtomicInteger holders = new AtomicInteger();

  volatile Edge[] edges;

  /** Whether its edges hold it strongly. */
  boolean held;

  /** An update passed without evaluating it, so its edges may not be what it would read now. */
  volatile boolean outdated;

  /** Its edges are all that any evaluation reads if it does not throw, so none needs tracking. */
  volatile boolean complete;

  Computed(Object owner, String name, char type) {
    super(owner, name, type);
  }

  @Override
  final Edge[] edges() {
    return edges;
  }

  final void setEdges(Edge[] now) {
    EDGES.lazySet(this, now);
    Visit last = visit;
    if (last != null) {
      last.context.clearGraphStamp(); // Its replays expect the old ones.
    }
  }

  /** Whether all evaluations that do not throw read the same signals. */
  boolean isStable() {
    return false;
  }

  final void setComplete(boolean now) {
    if (complete != now) {
      synchronized (dependents) {
        complete = now;
        changed();
      }
    }
  }

  /** Whether it should have edges. */
  abstract boolean isWanted();

  /** Gives its value in the running pass, or throws what its evaluation threw. */
  abstract Visit pull(Context context);

  /** Finds out its dependencies and hands them to {@link Links}. Failures stay in the visit. */
  abstract void learn(Context context);
}
