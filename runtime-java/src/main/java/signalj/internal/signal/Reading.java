package signalj.internal.signal;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import signalj.internal.graph.Context;
import signalj.internal.graph.Cycles;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.Reader;
import signalj.internal.graph.Tracer;
import signalj.internal.value.Value;

/**
 * A plain read that evaluates composites in place, and leaves nothing in the graph. It serves one
 * that nobody follows, and any other while its network is busy. It evaluates each once.
 */
public class Reading extends Reader {
  /** Deeper than this, a read waits for the network, which serves any depth. */
  private static final int MAX_DEPTH = 200;

  /** One evaluation, and then its result. */
  private static final class Entry extends Value {
    final Derived node;
    final Entry caller;
    boolean isRunning;

    Entry(Derived node, Entry caller) {
      this.node = node;
      this.caller = caller;
    }
  }

  /** Goes on with the reading, but has woven code report nothing. */
  private final class Untracked extends Reader {
    Untracked() {
      super(context, false);
    }

    @Override
    protected Value read(Derived node) {
      return valueOf(node);
    }

    @Override
    protected Reader untracked() {
      return this;
    }

    @Override
    public Derived evaluating() {
      return Reading.this.evaluating();
    }

    @Override
    protected void assigning() {
      Reading.this.assigning();
    }
  }

  private final Context context;
  private IdentityHashMap<Derived, Entry> entries;

  /** The innermost evaluation, or null. */
  private Entry current;

  private int depth;
  private long era;

  /** A definition has assigned a signal, and only edges can tell what that has outdated. */
  private boolean hasAssigned;

  /** It tracks, so that what it reads gets a node, and an assignment to that is noticed. */
  protected Reading(Context context) {
    super(context, true);
    this.context = context;
  }

  /** Whether a read should keep the node's value, or its edges. */
  static boolean wantsOwner(Derived node) {
    return node.is(Node.CACHED) || (node.isAttached() && !node.is(Node.FIXED));
  }

  /** Whether no further evaluation should nest in the running ones. */
  protected final boolean isDeep() {
    return depth >= MAX_DEPTH;
  }

  /** Tries to settle a node, and gives what holds its value, or else null. */
  protected Value settle(Derived node) {
    boolean waits = isDeep() || !(node instanceof Composite);
    era = era == 0 ? context.nextEra() : era;
    return waits || hasAssigned || wantsOwner(node) ? context.settle(node, waits, era) : null;
  }

  @Override
  public final Derived evaluating() {
    return current == null ? null : current.node;
  }

  @Override
  protected final Reader untracked() {
    return new Untracked();
  }

  @Override
  protected final void assigning() {
    hasAssigned = true;
    forget();
  }

  /** Forgets the values that it has found. */
  protected final void forget() {
    if (entries != null) {
      entries.values().removeIf(entry -> !entry.isRunning);
    }
  }

  /** Forgets the value of one node. */
  protected final void forget(Derived node) {
    entries.remove(node);
  }

  @Override
  protected final Value read(Derived node) {
    report(node);
    return valueOf(node);
  }

  /** Gives what holds a node's value. */
  protected Value valueOf(Derived node) {
    if (node.is(Node.STEPS) || (node.isKept() && node.isClean())) {
      return node;
    } else if (!(node instanceof Composite)) {
      settle(node);
      return node;
    } else if (entries == null) {
      entries = new IdentityHashMap<>(4);
      if (current != null) {
        entries.put(current.node, current);
      }
    }
    Entry entry = entries.get(node);
    if (entry != null && entry.isRunning) {
      throw cycleThrough(node);
    } else if (entry == null) {
      Value settled = settle(node);
      if (settled == null) {
        return evaluate((Composite) node, this);
      }
      entry = new Entry(node, null);
      entry.reference = settled.reference;
      entry.bits = settled.bits;
      entries.put(node, entry);
    }
    return entry;
  }

  /** The exception for a read that has closed a cycle. */
  protected RuntimeException cycleThrough(Derived start) {
    ArrayDeque<Derived> cycle = new ArrayDeque<>();
    for (Entry entry = current; cycle.peek() != start; entry = entry.caller) {
      cycle.push(entry.node);
    }
    return Cycles.through(cycle);
  }

  /** Evaluates a composite in place, with this reader or its untracked one. */
  final Value evaluate(Composite node, Reader reader) {
    Entry entry = new Entry(node, current);
    if (entries != null) {
      entries.put(node, entry);
    }
    Tracer tracer = node.is(Node.INLINED) ? null : Tracer.active();
    Supplier<Value> compute =
        () -> {
          if (reader == this && node.is(Node.UNPREPARED)) {
            node.namedInputs(); // Woven code does not report those, so this makes their nodes.
          }
          return node.computeTraced(tracer, true, () -> {});
        };
    Throwable failure = null;
    entry.isRunning = true;
    current = entry;
    depth++;
    try {
      Value result =
          context.with(reader, node.is(Node.CACHED) ? null : context.scope, true, compute);
      entry.set(result.bits, result.reference);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    depth--;
    current = entry.caller;
    failure = outcome(node, failure);
    entry.reference = failure == null ? entry.reference : new Value.Failure(failure, null);
    entry.isRunning = false;
    return entry;
  }

  /** Gives the failure that an evaluation is to end in, or null. */
  protected Throwable outcome(Derived node, Throwable thrown) {
    return thrown;
  }
}
