package signalj.internal;

/**
 * One signal of one object. Woven code may publish a node through a data race, so each field is
 * final or valid at its default value.
 */
public abstract class Node {
  final Object owner;
  final String name;

  /** A descriptor letter; see {@link Values}. */
  final char type;

  final Roster<Edge> dependents = new Roster<>();
  final Roster<Handler> handlers = new Roster<>();

  /** The visit of the thread that came last. Another thread's shows that passes may overlap. */
  volatile Visit visit;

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

  final boolean isObserved() {
    return !handlers.isEmpty() || !dependents.isEmpty();
  }

  /** The current thread's context, found without a thread-local lookup if it was here last. */
  final Context context() {
    Visit last = visit;
    return last != null && last.context.isCurrent() ? last.context : Context.current();
  }
}
