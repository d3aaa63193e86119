package signalj.internal;

/**
 * A node with a state that takes one step per update. The state is immutable, and replaced only if
 * it still stands, so concurrent updates each count and no user code runs under the lock.
 */
abstract class Operator extends Dependent {
  /** What {@link #next} returns to let an update pass. */
  static final Object SKIP = new Object();

  /** Stands for a value whose evaluation threw. */
  static final class Unknown {
    final Throwable failure;

    Unknown(Throwable failure) {
      this.failure = failure;
    }
  }

  private final Node[] inputs;
  private volatile Object state;

  Operator(String kind, Node... inputs) {
    super(null, kind + "(" + inputs[0].name + ")", Values.REFERENCE);
    this.inputs = inputs;
  }

  /** Gives the state after the running update. It may be called more than once. */
  abstract Object next(Object before, Context context);

  Object valueOf(Object current) {
    return current;
  }

  @Override
  final byte ownLevel() {
    return WATCHED;
  }

  /** Sets the first state and links the operator. It runs in the pass that starts a composite. */
  final Operator start(Object initial, Context context) {
    state = initial;
    setEdges(Starts.edgesFrom(context, this, inputs));
    context.links.lockAndArm(this);
    for (Node input : inputs) {
      if (input instanceof Composite) {
        context.toLearn.push((Composite) input);
      }
    }
    return this;
  }

  /** Takes the running update, unless it has. A failure stays in the visit. */
  final void step(Context context, Visit visit) {
    if (visit.is(Visit.STEPPED)) {
      return;
    }
    visit.flags |= Visit.STEPPED;
    Evaluation caller = context.innermost;
    int callerMode = context.mode;
    int depth = context.depth;
    boolean stepped = false;
    try {
      context.begin(visit);
      context.setMode(Context.IGNORING);
      Object before;
      Object after;
      do {
        before = state;
        after = next(before, context);
        stepped = after != SKIP && replace(context, visit, before, after);
      } while (after != SKIP && !stepped);
    } catch (Throwable failure) {
      visit.failure = failure;
    }
    context.innermost = caller;
    context.depth = depth;
    context.mode = callerMode;
    Contexts.FLAGS[context.flagAt] = callerMode & Context.REPORTS;
    visit.state = stepped ? Visit.LINKED : Visit.FRESH;
  }

  private boolean replace(Context context, Visit visit, Object before, Object after) {
    visit.reference = valueOf(after);
    Lock lock = lock();
    try {
      boolean stands = state == before;
      if (stands) {
        state = after;
        visit.version = raiseVersion();
        context.marker.flood(this, true);
      }
      lock.unlock();
      return stands;
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  /** Its value for a definition: the result of the running update's step, or else the latest. */
  final Object read(Context context) {
    Visit visit = context.gated ? context.visit(this) : null;
    if (visit != null) {
      Update.resolve(context, visit);
      if (visit.state == Visit.LINKED && (!visit.isOvertaken() || context.acceptsOvertaken())) {
        return context.handOver(visit).reference;
      }
    }
    Object current = state;
    if (current instanceof Unknown) {
      throw Failures.rethrow(((Unknown) current).failure);
    }
    return valueOf(current);
  }
}
