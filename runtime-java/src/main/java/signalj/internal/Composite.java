package signalj.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A signal that is a definition. */
public final class Composite extends Dependent {
  private static final int CACHED = 1;

  /** It reads no signal but its inputs. */
  private static final int FIXED = 2;

  /** It can be evaluated in place, at a small bounded cost. */
  private static final int INLINED = 4;

  private static final int HAS_OPERATORS = 8;
  private static final int NAMELESS = 16;

  // Why it is pulled.
  static final int TO_READ = 0;

  /** It is to have edges, whether or not anything observes it yet. */
  static final int TO_LINK = 1;

  /** It is its turn in the update that marked it. */
  static final int IN_TURN = 2;

  private final byte flags;
  private final ToLongFunction<Object> integral;
  private final ToDoubleFunction<Object> floating;
  private final Function<Object, Object> other;
  final Function<Object, Object[]> findInputs;
  private final Cache cache;

  /** The number of its inputs: its operators, then the signals that its definition names. */
  int inputs;

  /** An input is a composite that has to be evaluated to know all that it depends on. */
  boolean hasOpenInput;

  /** One more than the version at which an evaluation last found its edges right. */
  private int settled;

  /** Makes a composite that has no edges. {@code signalj.abi.Woven} describes the parameters. */
  @SuppressWarnings("unchecked") // The weaver matches the functions to the owner and the type.
  public Composite(
      Object owner, String name, char type, int flags, Object definition, Object findInputs) {
    super(owner, name, type);
    this.flags = (byte) flags;
    this.other = type == Values.REFERENCE ? (Function<Object, Object>) definition : null;
    this.floating = Values.isFloating(type) ? (ToDoubleFunction<Object>) definition : null;
    this.integral = other == null && floating == null ? (ToLongFunction<Object>) definition : null;
    this.findInputs = (Function<Object, Object[]>) findInputs;
    this.cache = has(CACHED) ? new Cache() : null;
  }

  /** Makes a named composite of this nameless one's definition, and of its running operators. */
  public Composite named(String localName, boolean cached) {
    Object definition = other != null ? other : floating != null ? floating : integral;
    int localFlags = (cached ? (flags & ~INLINED) | CACHED : flags) & ~NAMELESS;
    Edge[] started = edges;
    Function<Object, Object[]> localInputs =
        started == null
            ? findInputs
            : unused -> Arrays.stream(started, 0, inputs).map(edge -> edge.from).toArray();
    return new Composite(owner, localName, (char) type, localFlags, definition, localInputs);
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  boolean isNameless() {
    return has(NAMELESS);
  }

  /** Whether woven code evaluates it in place when its reads are not reported. */
  boolean isInlined() {
    return has(FIXED) && has(INLINED);
  }

  /** Whether it is inlined and so is all that it depends on, so that arming it is enough. */
  boolean isClosed() {
    return isInlined() && edges != null && !hasOpenInput;
  }

  @Override
  byte ownLevel() {
    return handlers == null ? IDLE : HELD;
  }

  @Override
  public long readBits() {
    Context context = Contexts.active();
    if (context != null && !report(context)) {
      return Construction.readOwn(context, this).bits;
    }
    if (isKept(context)) {
      return cache.bits;
    }
    Value value = valueAtHand(context);
    return (value != null ? value : pull(context, TO_READ)).bits;
  }

  @Override
  public Object readReference() {
    Context context = Contexts.active();
    if (context != null && !report(context)) {
      return Construction.readOwn(context, this).reference;
    }
    Object kept = isKept(context) ? cache.reference : null;
    if (kept != null) {
      return kept;
    }
    Value value = valueAtHand(context);
    return (value != null ? value : pull(context, TO_READ)).reference;
  }

  private boolean report(Context context) {
    return context.mode != Context.LINKING || context.innermost.read(context, this);
  }

  private boolean isKept(Context context) {
    return cache != null
        && cache.filled
        && (context == null || (!context.gated && context.uses != 0));
  }

  /** Null if the running pass has to pull it. */
  private Value valueAtHand(Context context) {
    Visit visit = context == null ? null : context.visits.hinted(this);
    if (visit != null
        && visit.index >= context.base
        && visit.state == Visit.LINKED
        && visit.failure == null
        && visit.version == version) {
      return visit;
    }
    return valueWithoutVisit(context);
  }

  private Value valueWithoutVisit(Context context) {
    if (has(INLINED) && !isObserved() && (context == null || context.mode == Context.IGNORING)) {
      Value value = new Value();
      if (integral != null) {
        value.bits = integral.applyAsLong(owner);
      } else if (floating != null) {
        value.bits = Double.doubleToRawLongBits(floating.applyAsDouble(owner));
      } else {
        value.reference = other.apply(owner);
      }
      return value;
    }
    boolean inPass = context != null && context.base != Context.NO_PASS;
    return inPass ? null : Context.inPass(own -> pull(own, TO_READ).copy());
  }

  /** Reads an operator of the definition that is being evaluated. */
  public static Object readOperator(int index) {
    Context context = Contexts.active();
    return ((Operator) ((Composite) context.innermost.node).edges[index].from).read(context);
  }

  /** Gives its visit in the running pass, with a value, or throws what its evaluation threw. */
  Visit pull(Context context, int why) {
    Visit visit = context.visit(this);
    // A deep read stacks this frame once per composite, so the definition is called from here.
    while (isDue(context, visit, why)) {
      Evaluation caller = context.innermost;
      int callerMode = context.mode;
      int depth = context.depth;
      try {
        begin(context, visit, why);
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
      context.innermost = caller;
      context.depth = depth;
      context.mode = callerMode;
      Contexts.FLAGS[context.flagAt] = callerMode & Context.REPORTS;
      visit.state = Visit.UNLINKED;
      if (finish(context, visit)) {
        break;
      }
    }
    return context.handOver(visit);
  }

  private boolean isDue(Context context, Visit visit, int why) {
    if (context.gated) {
      Update.resolve(context, visit);
    }
    if (visit.state == Visit.LINKED) {
      if (!visit.isOvertaken() || why == IN_TURN || context.isReaderOvertaken()) {
        return false;
      }
    } else if (visit.state == Visit.UNLINKED && !links(context, why)) {
      return false;
    }
    return cache == null || !cache.filled || !takeKept(visit);
  }

  private boolean links(Context context, int why) {
    return why != TO_READ || cache != null || context.linksAll || isObserved();
  }

  private boolean takeKept(Visit visit) {
    int before = version;
    boolean filled = cache.filled;
    long bits = cache.bits;
    Object reference = cache.reference;
    if (!filled || !cache.filled || version != before) {
      return false;
    }
    visit.set(bits, reference);
    visit.failure = null;
    visit.version = before;
    visit.state = Visit.LINKED;
    return true;
  }

  private void begin(Context context, Visit visit, int why) {
    boolean links = links(context, why);
    boolean isOutermost = !context.isInDefinition();
    boolean keepsMark = why == IN_TURN && visit.state == Visit.FRESH;
    visit.failure = null;
    context.begin(visit, Context.IGNORING);
    if (edges == null && (links || has(HAS_OPERATORS))) {
      context.starts.findInputs(context, this);
    }
    if (!links) {
      context.setMode(isOutermost ? Context.IGNORING : Context.NOTING);
      return;
    }
    if (!keepsMark) {
      visit.version = version;
      awaitUnlocked(); // An update that has come this far may have yet to empty a cache upstream.
    }
    if (!armed) {
      context.links.lockAndArm(this);
    }
    if (cache == null && !isObserved()) {
      context.links.relaxLater(this);
    }
    visit.track(edges, inputs);
    context.setMode(has(FIXED) && !hasOpenInput ? Context.NAMED : Context.LINKING);
  }

  /** Tells whether the value will do. It will not if a static initializer has updated this node. */
  private boolean finish(Context context, Visit visit) {
    boolean linked = visit.isTracking();
    if (linked && (cache != null || visit.hasMoved())) {
      commit(context, visit);
    } else if (linked && !(visit.failure instanceof VirtualMachineError)) {
      settled = visit.version + 1;
    }
    visit.end(context);
    if (linked && hasOpenInput && !visit.isOvertaken()) {
      learnInputsLater(context);
    }
    boolean superseded = visit.is(Visit.SUPERSEDED);
    if (superseded) {
      visit.flags &= ~Visit.SUPERSEDED;
      visit.version = version;
    }
    visit.state = superseded ? Visit.FRESH : linked ? Visit.LINKED : Visit.UNLINKED;
    return !superseded;
  }

  private void commit(Context context, Visit visit) {
    // An overflow ends an evaluation by chance, so what it has not read may still matter.
    boolean whole = !(visit.failure instanceof VirtualMachineError);
    Lock lock = lock();
    try {
      boolean stands = !visit.isOvertaken();
      boolean first = visit.isFirst();
      if (visit.hasMoved()) {
        // If it is not armed, a batch has overtaken it and no later evaluation has begun.
        if (first && (stands || (!armed && level != IDLE))) {
          visit.commit(context.links, !stands || !whole);
        } else if (level != IDLE && settled - visit.version <= 1) {
          context.toLearn.push(this); // Whoever has overtaken it is not done yet.
        }
      }
      if (stands && first && whole) {
        settled = version + 1;
      }
      if (stands && cache != null && visit.failure == null && (first || cache.filled)) {
        cache.fillOrTake(visit);
      }
      lock.unlock();
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  private boolean isSettled() {
    return armed && (settled == version + 1 || isClosed());
  }

  /** An input in a branch that did not run is a dependency too, with all that it would read. */
  private void learnInputsLater(Context context) {
    Edge[] all = edges;
    for (int i = 0; i < inputs; i++) {
      if (all[i].from instanceof Composite && !((Composite) all[i].from).isSettled()) {
        setTangled(); // That input may depend on this node, and no evaluation would notice.
        context.toLearn.push((Composite) all[i].from);
      }
    }
  }

  /** Evaluates it if it is observed and its edges may not be right. */
  void learn(Context context) {
    if (isObserved() && !isSettled()) {
      evaluateQuietly(context, TO_LINK);
    }
  }

  /**
   * Gives the failure, if any, which surfaces only where the composite is read or subscribed to.
   */
  Throwable evaluateQuietly(Context context, int why) {
    try {
      pull(context, why);
      return null;
    } catch (Throwable failure) {
      return failure;
    }
  }

  /** Takes the update of a dependency, and gives the new version. It needs the lock. */
  int outdate() {
    if (cache != null) {
      cache.empty();
    }
    return raiseVersion();
  }

  /** Outdates it so that no walk need come here again until it is armed. It needs the lock. */
  void disarm() {
    if (cache != null) {
      cache.empty();
    }
    armed = false;
    raiseVersion();
  }

  boolean canSleep() {
    return cache == null && !isObserved();
  }

  /** Forgets all but its inputs, and gives the edges to detach. It needs the lock. */
  Edge[] sleep() {
    Edge[] all = edges;
    disarm();
    if (all.length > inputs) {
      setEdges(Arrays.copyOf(all, inputs));
    }
    return all;
  }
}
