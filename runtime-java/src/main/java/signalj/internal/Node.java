package signalj.internal;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * One signal of one object. Woven code may publish a node through a data race, so each field is
 * final or valid at its default value.
 */
public abstract class Node {
  private static final AtomicIntegerFieldUpdater<Node> VERSION =
      AtomicIntegerFieldUpdater.newUpdater(Node.class, "version");

  final Object owner;
  final String name;

  /** A descriptor letter; see {@link Values}. */
  final char type;

  final Roster<Edge> dependents = new Roster<>(this);
  final Roster<Handler> handlers = new Roster<>(this);

  /** The visit of the thread that came last. Another thread's shows that passes may overlap. */
  volatile Visit visit;

  /** Counts the changes to its rosters. */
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

  final void rosterChanged() {
    VERSION.incrementAndGet(this);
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
