package signalj.internal;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * One signal of one object. Woven code may publish a node through a data race, so each field is
 * final or valid at its default value.
 */
public abstract class Node {
  private static final AtomicIntegerFieldUpdater<Node> VERSION =
      AtomicIntegerFieldUpdater.newUpdater(Node.class, "version");

  // A read needs these two, so they come first and mostly share a cache line.
  final Object owner;

  /** The visit of the thread that came last. Another thread's shows that passes may overlap. */
  volatile Visit visit;

  final String name;

  /** A descriptor letter; see {@link Values}. */
  final char type;

  /** Its monitor also guards {@link #handlers}, and changes of the visit and the version. */
  final Roster<Edge> dependents = new Roster<>(this);

  final Roster<Handler> handlers = new Roster<>(this);

  /** Counts the changes to what a plan assumes of it. */
  private volatile int version;

  Node(Object owner, String name, char type) {
    this.owner = owner;
    this.name = name;
    this.type = type;
  }

  /** Whether this is the node of that very object. */
  public final boolean belongsTo(Object object) {
    return owner == object;
  }

  /** Reads a primitive value on behalf of woven code. */
  public long readBits() {
    throw valueIsElsewhere();
  }

  /** Reads a reference on behalf of woven code. */
  public Object readReference() {
    throw valueIsElsewhere();
  }

  private IllegalStateException valueIsElsewhere() {
    return new IllegalStateException(name + " is not read through its node");
  }

  final int version() {
    return version;
  }

  /** Outdates the plans that include it. The caller holds the monitor of {@link #dependents}. */
  void changed() {
    VERSION.lazySet(this, version + 1);
    Visit last = visit;
    // Only its own thread can tell that a visit has never been in a plan.
    if (last != null && (!last.context.isCurrent() || last.planned != 0)) {
      last.context.clearGraphStamp();
    }
  }

  /** Makes it the calling thread's turn, which outdates the plans of the thread before. */
  final void receive(Visit next) {
    synchronized (dependents) {
      Visit before = visit;
      visit = next;
      if (before != null) {
        before.context.clearGraphStamp();
      }
    }
  }

  /** Reports a read that is about to happen. */
  public final void report() {
    context().report(this);
  }

  /** Whether an evaluation of it may change its edges or fill a cache. */
  boolean learns() {
    return false;
  }

  /** Whether an update can give it its value without a pass. */
  boolean isDirect() {
    return false;
  }

  final boolean isObserved() {
    return !handlers.isEmpty() || !dependents.isEmpty();
  }

  /** The current thread's context, found without a thread-local lookup if it was here last. */
  final Context context() {
    Visit last = visit;
    return last != null && last.context.isCurrent() ? last.context : Context.current();
  }
}
