package signalj.internal.graph;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A node that follows others. All its times are readings of its network's clock. */
public abstract class Derived extends Node {
  /** What {@link #accept} gives to let an update pass. */
  public static final Object SKIP = new Object();

  /** No assignment marks a node whose edges are detached, so any move of the clock is a doubt. */
  static final long ALWAYS = Long.MAX_VALUE;

  static final int NOWHERE = -1;

  /** The named inputs, and then what it read last, in order. No array is ever changed. */
  Edge[] inputs = Edge.NONE;

  /** When it was last found up to date, and when an assignment last reached it. */
  long checked;

  long doubted = ALWAYS;

  /** The read or update that evaluated it last. */
  long era;

  /** Its place on the path of the pass that is settling it. An abandoned pass leaves it behind. */
  int place = NOWHERE;

  /** Makes a node that has yet to be evaluated. */
  protected Derived(Object owner, String name, char type, int flags) {
    super(owner, name, type, flags | DIRTY);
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

  /** Goes through its {@link Part}s. */
  protected void forEachPart(Consumer<Part> visitor) {}

  @Override
  public final Value read() {
    if (isKept() && isClean() && !Contexts.mayBeTracking()) {
      return this;
    }
    Context context = Contexts.enter();
    try {
      return context.read(this);
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  /** Whether it is a cache that has a value. */
  final boolean isKept() {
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
    return inputs.length != 0;
  }

  /** One of its named inputs. */
  public final Node input(int index) {
    return inputs[index].from;
  }

  /** For an evaluation: whether a named input has been updated since the last. */
  protected final boolean isUpdated(int index) {
    return inputs[index].isOutdated();
  }

  /** Its named inputs, as far as they can be told without starting anything. */
  public List<Node> namedInputs() {
    return inputs(true);
  }

  /** Its inputs as they last were: all, or only the named. Any thread may ask. */
  public final List<Node> inputs(boolean onlyNamed) {
    List<Node> all = new ArrayList<>();
    Edge[] edges = inputs;
    for (int i = 0; i < edges.length && (!onlyNamed || i < named); i++) {
      all.add(edges[i].from);
    }
    if (!onlyNamed) {
      forEachPart(part -> all.addAll(part.inputs(false)));
    }
    return all;
  }
}
