package signalj.internal.graph;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import signalj.internal.value.Failures;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** A node that follows others. All its times are readings of its network's clock. */
public abstract class Derived extends Node {
  /** What {@link #accept} gives to let an update pass. */
  public static final Object SKIP = new Object();

  /** No assignment marks a node whose edges are detached, so any move of the clock is a doubt. */
  static final long ALWAYS = Long.MAX_VALUE;

  static final int NOWHERE = -1;

  /** The named inputs, and then what it read last, in order. */
  Edge inputs;

  /** When it was last found up to date, and when an assignment last reached it. */
  long checked;

  long doubted = ALWAYS;

  /** The read or update that evaluated it last. */
  long era;

  /** Its place on the path of the pass that is settling it. An abandoned pass leaves it behind. */
  int place = NOWHERE;

  /** Makes a node that has yet to be evaluated. */
  protected Derived(Object owner, String name, char type, int flags) {
    super(owner, name, type, flags | DIRTY | UNGUARDED);
    VarHandle.releaseFence();
  }

  /** Runs a definition of primitive type. It must change nothing, since it may be discarded. */
  protected long computeBits() {
    throw new AssertionError(name);
  }

  /** Likewise for a reference. */
  protected Object compute() {
    throw new AssertionError(name);
  }

  /**
   * Runs either, and tells a tracer, which may be null, after a task that lets it run user code.
   */
  public final Value computeTraced(Tracer tracer, boolean isRead, Runnable beforeTracer) {
    Tracer.Step step = tracer == null ? null : tracer.beginEvaluation();
    Value result = new Value();
    Throwable failure = null;
    try {
      if (type() == Values.REFERENCE) {
        result.reference = compute();
      } else {
        result.bits = computeBits();
      }
      return result;
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      if (step != null && !(failure instanceof Unwind)) {
        beforeTracer.run();
        step.evaluated(this, Values.box(type(), result.bits, result.reference), failure, isRead);
      }
    }
  }

  /** For a distinct node: whether a result is the same as the last. It may run user code. */
  final boolean isSame(long newBits, Object result) {
    return era != 0 && isSame(this, newBits, result);
  }

  /**
   * Gives the inputs that it depends on whether or not it reads them. A null at the end says that
   * it may read others although it is {@link #FIXED}. It may run user code.
   */
  protected Node[] findNamed() {
    throw new AssertionError(name);
  }

  /**
   * For a node that {@link #STEPS}: takes a result or a failure that counts, and gives the new
   * value or {@link #SKIP}. It runs no user code. Null keeps a failure, and the update is null in a
   * read.
   */
  protected Object accept(Object result, Throwable failure, Update update) {
    throw new AssertionError(name);
  }

  /** For a node that {@link #HAS_PARTS}: what its links lead through. */
  protected PartLink.Gate gate() {
    throw new AssertionError(name);
  }

  /** Hears that an assignment has reached one of its parts. It runs no user code. */
  protected void reached(int part) {}

  /** Its parts' links. Unless it is asked for all, it may leave out those from sources. */
  protected List<PartLink> partLinks(boolean all) {
    return List.of();
  }

  @Override
  public final Value read() {
    Context context = Contexts.active();
    Reader reader = context == null ? null : context.reader;
    if (reader == null) {
      return isKept() && isClean() ? this : readPlainly();
    }
    return (era == reader.era || isKept()) && isClean() && reader.expects(this)
        ? this
        : reader.read(this);
  }

  private Value readPlainly() {
    Context context = Contexts.current();
    Value value = readPlainly(context);
    context.catchUp();
    return value;
  }

  /** Reads it outside any definition or effect. */
  protected Value readPlainly(Context context) {
    return context.settle(this, true, 0);
  }

  /** Evaluates it without its network, if it can be. */
  protected Value readInPlace(Context context) {
    throw Unwind.INSTANCE;
  }

  /** Finds its named inputs, unless it has. A failure is thrown. */
  protected final void prepare(Context context) {
    if (is(UNPREPARED) && context.settle(this, Pass.Purpose.PREPARE, 0) != null && is(UNPREPARED)) {
      throw Failures.rethrow(failure() != null ? failure() : Cycles.through(List.of(this)));
    }
  }

  /** Lets go of its inputs for good, so that no update evaluates them for its sake. */
  public final void stopFollowing() {
    Context context = Contexts.current();
    context.asOwner(this, () -> context.links.cutOff(this));
  }

  /** Keeps the result of an evaluation that counts, and tells whether that is an update. */
  final boolean keep(
      long newBits, Object result, Throwable failure, boolean isSame, Update update) {
    Object kept = failure == null ? result : new Failure(failure, originOfFailure());
    if (is(STEPS)) {
      Object accepted = accept(result, failure, update);
      if (accepted == SKIP) {
        return false;
      }
      kept = accepted == null && failure != null ? kept : accepted;
    }
    // A failure that has gone is news for caches, although no update has ended it.
    boolean isUpdated = is(DIRTY) || (is(CACHED) && failure == null && failure() != null);
    if (is(DISTINCT)) {
      isUpdated &= !isSame || is(DIFFERS);
      flags |= isSame ? 0 : DIFFERS;
    }
    set(failure == null ? newBits : bits, kept);
    return isUpdated;
  }

  private Object originOfFailure() {
    Object found = null;
    for (Edge edge = inputs; edge != null; edge = edge.nextInput) {
      Node input = edge.from;
      if (input != this && input.reference instanceof Failure) {
        Object origin = ((Failure) input.reference).origin;
        found = origin == this ? null : origin != null ? origin : input;
      }
    }
    return found;
  }

  final int countInputs(int most) {
    int count = 0;
    for (Edge edge = inputs; edge != null && count < most; edge = edge.nextInput) {
      count++;
    }
    return count;
  }

  /** Whether it is a cache that has a value. */
  public final boolean isKept() {
    return is(CACHED) && !(reference instanceof Failure);
  }

  /** Whether it is up to date. Any thread may ask, and may then read the value. */
  public final boolean isClean() {
    long at = checked;
    boolean isClean = at >= doubted || at == network.clock;
    VarHandle.acquireFence();
    return isClean;
  }

  /** Whether each update that reaches it must settle it. */
  final boolean isEager() {
    return handlers != null || is(STEPS);
  }

  /** Whether it depends on any signal. */
  public final boolean hasInputs() {
    return inputs != null;
  }

  /** One of its named inputs. */
  public final Node input(int index) {
    Edge edge = inputs;
    for (int i = index; i > 0; i--) {
      edge = edge.nextInput;
    }
    return edge.from;
  }

  /** For an evaluation: whether a named input has been updated since the last. */
  protected final boolean isUpdated(int index) {
    return input(index).changed > checked;
  }

  /** Its named inputs, as far as they can be told without starting anything. */
  public List<Node> namedInputs() {
    return inputs(true);
  }

  /** Its inputs as they last were: all, or only the named. Any thread may ask. */
  public final List<Node> inputs(boolean onlyNamed) {
    List<Node> all = new ArrayList<>();
    for (Edge edge = inputs; edge != null; edge = edge.nextInput) {
      if (!onlyNamed || edge instanceof Edge.Named) {
        all.add(edge.from);
      }
    }
    if (!onlyNamed) {
      for (PartLink link : partLinks(true)) {
        all.add(link.from);
      }
    }
    return all;
  }
}
