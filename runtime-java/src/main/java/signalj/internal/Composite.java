package signalj.internal;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A signal that is a definition. */
public final class Composite extends Computed {
  private static final int CACHED = 1;

  /** It reads no signal but its inputs, so it needs no tracking. */
  private static final int FIXED = 2;

  /** It can be evaluated in place, at a small bounded cost. */
  private static final int INLINED = 4;

  private static final int HAS_OPERATORS = 8;
  private static final int NAMELESS = 16;

  /** Each evaluation that does not throw reads the same signals, and calls nothing unknown. */
  private static final int STABLE = 32;

  private static final Node[] NO_INPUTS = {};
  private static final AtomicReferenceFieldUpdater<Composite, Node[]> INPUTS =
      AtomicReferenceFieldUpdater.newUpdater(Composite.class, Node[].class, "inputs");

  private final int flags;
  final ToLongFunction<Object> integral;
  final ToDoubleFunction<Object> floating;
  final Function<Object, Object> other;
  private final Function<Object, Object[]> findInputs;
  final Cache cache;

  /** Its operators, then the signals its definition names: dependencies whatever it reads. */
  private volatile Node[] inputs;

  /** Makes a dormant composite. {@code signalj.abi.Woven} describes the parameters. */
  @SuppressWarnings("unchecked") // The weaver matches the functions to the owner and the type.
  public Composite(
      Object owner, String name, char type, int flags, Object definition, Object findInputs) {
    super(owner, name, type);
    this.flags = flags;
    this.other = type == Values.REFERENCE ? (Function<Object, Object>) definition : null;
    this.floating = Values.isFloating(type) ? (ToDoubleFunction<Object>) definition : null;
    this.integral = other == null && floating == null ? (ToLongFunction<Object>) definition : null;
    this.findInputs = (Function<Object, Object[]>) findInputs;
    this.cache = has(CACHED) ? Cache.create() : null;
  }

  /** Makes a named composite of this nameless one's definition. */
  public Composite named(String localName, boolean cached) {
    Object definition = other != null ? other : floating != null ? floating : integral;
    int localFlags = (cached ? (flags & ~INLINED) | CACHED : flags) & ~NAMELESS;
    Composite local = new Composite(owner, localName, type, localFlags, definition, findInputs);
    local.inputs = inputs;
    return local;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  @Override
  public long readBits() {
    Visit last = visit;
    if (last != null && last.isReady()) {
      last.context.report(this);
      return last.bits;
    }
    Context context = context();
    context.report(this);
    if (readInPlace(context)) {
      return context.result.bits;
    }
    return (context.inPass() ? pull(context) : read(context)).bits;
  }

  @Override
  public Object readReference() {
    Visit last = visit;
    if (last != null && last.isReady()) {
      last.context.report(this);
      return last.reference;
    }
    Context context = context();
    context.report(this);
    Value result =
        readInPlace(context) ? context.result : context.inPass() ? pull(context) : read(context);
    Object value = result.reference;
    context.result.reference = null;
    return value;
  }

  /** Evaluates it without a visit, if that is cheap and can teach nothing about its edges. */
  private boolean readInPlace(Context context) {
    if (!isDirect() || edges == null) {
      return false;
    }
    Reader outerReader = context.reader;
    context.setReader(null);
    try {
      Evaluator own = new Evaluator(this);
      own.evaluate();
      context.result.set(own.bits, own.reference);
      return true;
    } catch (RuntimeException failure) {
      if (has(FIXED)) {
        throw failure;
      }
      return false; // It must be tracked, to see how far it gets.
    } finally {
      context.setReader(outerReader);
    }
  }

  /** Reads an operator of the innermost definition that has any. */
  public static Object readOperator(int index) {
    Context context = Context.current();
    return ((Operator) context.defining.inputs[index]).pull(context).reference;
  }

  /** An outermost read. */
  private Value read(Context context) {
    Value kept = cache == null ? null : cache.value();
    if (kept != null) {
      return kept;
    }
    Reader outerReader;
    Value result;
    do {
      outerReader = context.beginPass();
      try {
        // The end of the pass may evaluate other composites, so the value is copied first.
        Visit done = pull(context);
        result = new Value(done.bits, done.reference);
      } finally {
        context.endPass(outerReader);
      }
      // An update may have come before the edges did, and an effect would never hear of it.
    } while (outerReader != null && context.links.wasRaced);
    context.runDeferred();
    return result;
  }

  /** Starts the operators of some composites, in one pass. */
  public static void start(Object[] nodes) {
    Context context = Context.current();
    context.isolated(
        () -> {
          for (Object node : nodes) {
            Composite composite = (Composite) node;
            if (composite.inputs == null) {
              composite.findInputs(context, context.visit(composite));
            }
          }
        });
  }

  /** Evaluates it for a new subscription, and returns its value. */
  Visit prepareToObserve(Context context) {
    Visit done = context.pullLinked(this);
    if (has(NAMELESS) && edges == null && done.reads().isEmpty()) {
      throw new IllegalArgumentException(name + " depends on no signal, so it is never updated");
    }
    return done;
  }

  @Override
  Visit pull(Context context) {
    Visit visit = context.visit(this);
    if (visit.depth != 0) {
      throw context.cycleThrough(visit);
    }
    boolean link = context.linking || edges != null || isWanted();
    if ((visit.evaluated && (visit.linked || !link)) || (cache != null && cache.serves(visit))) {
      return visit.result();
    }
    Reader outerReader = context.reader;
    Composite outerDefinition = context.defining;
    boolean outerLinking = context.linking;
    // A deep read stacks this frame once per composite, so the definition is called from here.
    boolean trusted = false;
    try {
      trusted = !prepare(context, visit, link);
      if (integral != null) {
        visit.bits = integral.applyAsLong(owner);
      } else if (floating != null) {
        visit.bits = Double.doubleToRawLongBits(floating.applyAsDouble(owner));
      } else {
        visit.reference = other.apply(owner);
      }
    } catch (Throwable failure) {
      visit.failure = failure;
    }
    // No calls until the context is restored: the stack may be at its end.
    if (visit.depth != 0) {
      context.depth = visit.depth - 1;
      visit.depth = 0;
    }
    if (context.reader != outerReader) {
      context.reader = outerReader;
      Trackers.MARKS[context.slot] = outerReader == null ? 0 : context.mark;
    }
    if (context.defining != outerDefinition) {
      context.defining = outerDefinition;
    }
    context.linking = outerLinking;
    visit.finishEvaluation(link);
    if (link && trusted && visit.failure != null) {
      failedUntracked(visit, visit.failure);
    }
    return visit.result();
  }

  /** Takes the failure of an evaluation that was not tracked. */
  void failedUntracked(Visit visit, Throwable failure) {
    visit.failure = failure;
    visit.evaluated = has(FIXED) || failure instanceof VirtualMachineError;
    visit.linked = true;
    if (!visit.evaluated) {
      evaluateQuietly(visit); // Its dependencies end where it throws, so it is tracked this time.
    }
  }

  /** Finds the dependencies again after an evaluation outside a pass has failed. */
  void relearn(Context context) {
    if (!has(FIXED)) {
      context.isolated(() -> evaluateQuietly(context.visit(this)));
    }
  }

  /** Tells whether the evaluation is tracked. */
  private boolean prepare(Context context, Visit visit, boolean link) {
    Edge[] known = edges;
    boolean predictable = has(FIXED) || (visit.failure == null && known != null && complete);
    if (visit.failure != null) {
      visit.failure = null;
    }
    // Under a tracking reader a dormant node is tracked too, so that every source is visited
    // before it is read and a racing update is noticed.
    boolean track =
        link && (!predictable || cache != null || (known == null && context.reader != null));
    if (inputs == null && (link || has(HAS_OPERATORS))) {
      context.setReader(null);
      findInputs(context, visit);
    }
    visit.depth = ++context.depth;
    if (track || (link && known == null)) {
      visit.reads().start(known, inputs);
    }
    context.setReader(track ? visit.reads() : null);
    if (has(HAS_OPERATORS)) {
      context.defining = this;
    }
    if (outdated) {
      outdated = false;
    }
    context.linking = link;
    return track;
  }

  private void findInputs(Context context, Visit visit) {
    if (visit.depth != 0) {
      throw context.cycleThrough(visit);
    }
    int outerDepth = context.depth;
    visit.depth = ++context.depth;
    context.linking = false;
    try {
      Node[] found = findInputs == null ? NO_INPUTS : Argument.nodesOf(findInputs.apply(owner));
      // The operators of a thread that loses this race are only weakly reachable.
      INPUTS.compareAndSet(this, null, found);
    } finally {
      visit.depth = 0;
      context.depth = outerDepth;
    }
  }

  @Override
  boolean isWanted() {
    return cache != null || isObserved();
  }

  @Override
  boolean learns() {
    return !has(FIXED) || cache != null;
  }

  @Override
  boolean isStable() {
    return has(STABLE) && !has(FIXED);
  }

  @Override
  boolean isDirect() {
    return has(INLINED) && isPredictable();
  }

  /** Whether an evaluation needs nothing but a call of the definition, and perhaps tracking. */
  boolean isPlain() {
    return !has(CACHED | HAS_OPERATORS);
  }

  /** Whether an evaluation that does not throw leaves its edges as they are. */
  boolean isPredictable() {
    return has(FIXED) || complete;
  }

  /** It is known once there are edges. */
  int inputCount() {
    Node[] found = inputs;
    return found == null ? 0 : found.length;
  }

  @Override
  boolean advance(Visit visit) {
    if (cache != null) {
      cache.drop();
    }
    return true;
  }

  @Override
  void refresh(Step step) {
    if (!step.needed) {
      if (!has(FIXED) && !outdated) {
        outdated = true;
      }
    } else if (step.handlers.length > 0 || learns() || !has(INLINED)) {
      // Going in dependency order keeps the stack flat, however long the chain.
      evaluateQuietly(step.visit);
    }
  }

  @Override
  void learn(Context context) {
    Visit own = context.visit(this);
    if (cache != null) {
      cache.drop();
    }
    if (!learns() && inputs != null) {
      own.reads().start(edges, inputs);
      context.links.evaluated(own);
    } else if (!learns() && findsInputs(context, own)) {
      learn(context);
    } else {
      own.evaluated = false;
      own.readyIn = -1;
      evaluateQuietly(own);
    }
  }

  private boolean findsInputs(Context context, Visit own) {
    try {
      findInputs(context, own);
      return true;
    } catch (RuntimeException | LinkageError failure) {
      return false; // A read meets the same failure, and reports it.
    }
  }

  private void evaluateQuietly(Visit visit) {
    try {
      pull(visit.context);
    } catch (Throwable failure) {
      // It surfaces only where this composite is read or subscribed to.
      visit.failure = failure;
    }
  }
}
