package signalj.internal;

import java.util.concurrent.atomic.AtomicReference;

/**
 * A node with a state that takes one step per update. The state is immutable and replaced by
 * compare-and-set, so concurrent updates each count and no user code runs under a lock.
 */
abstract class Operator extends Computed {
  /** What {@link #step} returns to let an update pass. */
  static final Object SKIP = new Object();

  /** Stands for a value whose evaluation threw. */
  static final class Unknown {
    final Throwable failure;

    Unknown(Throwable failure) {
      this.failure = failure;
    }
  }

  private final Node[] inputs;
  private final AtomicReference<Object> state = new AtomicReference<>();

  Operator(String kind, Node... inputs) {
    super(null, kind + "(" + inputs[0].name + ")", Values.REFERENCE);
    this.inputs = inputs;
  }

  /** Gives the state after the running update. It may be called more than once. */
  abstract Object step(Object before, Context context);

  Object valueOf(Object current) {
    return current;
  }

  /** Sets the first state and links the operator. It runs in the pass that starts a composite. */
  final Operator start(Object initial, Context context) {
    state.set(initial);
    learn(context);
    return this;
  }

  @Override
  final void learn(Context context) {
    Visit own = context.visit(this);
    own.reads().start(edges, inputs);
    context.links.evaluated(own);
  }

  @Override
  final boolean isWanted() {
    return true;
  }

  @Override
  final boolean advance(Visit visit) {
    Context context = visit.context;
    Reader outerReader = context.reader;
    boolean outerLinking = context.linking;
    context.setReader(null);
    context.linking = false;
    visit.depth = ++context.depth;
    try {
      Object before;
      Object after;
      do {
        before = state.get();
        after = step(before, context);
      } while (after != SKIP && !state.compareAndSet(before, after));
      if (after != SKIP) {
        visit.reference = valueOf(after);
        visit.evaluated = true;
      }
    } catch (Throwable failure) {
      context.propagation.fail(failure);
    } finally {
      context.depth = visit.depth - 1;
      visit.depth = 0;
      context.setReader(outerReader);
      context.linking = outerLinking;
    }
    return visit.evaluated;
  }

  @Override
  final Visit pull(Context context) {
    Visit own = context.visit(this);
    if (own.depth != 0) {
      throw context.cycleThrough(own);
    }
    context.propagation.resolve(own);
    if (!own.evaluated) {
      Object current = state.get();
      if (current instanceof Unknown) {
        throw Failures.rethrow(((Unknown) current).failure);
      }
      own.reference = valueOf(current);
    }
    return own;
  }
}
