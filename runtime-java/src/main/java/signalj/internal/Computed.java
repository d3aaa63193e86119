package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;

/** A dependent that has a value. {@link Links} changes its edges, under its monitor. */
abstract class Computed extends Dependent {
  /** How upstream nodes refer to it while no subscription needs it, so that it can be collected. */
  final WeakReference<Computed> weakSelf = new WeakReference<>(this);

  /** The number of its dependents that lead to a subscription. */
  final AtomicInteger holders = new AtomicInteger();

  volatile Edge[] edges;

  /** Whether its edges hold it strongly. */
  boolean held;

  /** An update passed without evaluating it, so its edges may not be what it would read now. */
  volatile boolean outdated;

  Computed(Object owner, String name, char type) {
    super(owner, name, type);
  }

  @Override
  final Edge[] edges() {
    return edges;
  }

  /** Whether it should have edges. */
  abstract boolean isWanted();

  /** Gives its value in the running pass, or throws what its evaluation threw. */
  abstract Visit pull(Context context);

  /** Finds out its dependencies and hands them to {@link Links}. Failures stay in the visit. */
  abstract void learn(Context context);
}
