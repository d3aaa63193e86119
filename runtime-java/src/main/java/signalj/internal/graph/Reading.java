package signalj.internal.graph;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;

/**
 * A plain read that evaluates in place, and leaves nothing in the graph. It serves a composite that
 * nobody follows, and any other while its network is busy. It evaluates each node once.
 */
public class Reading {
  /** One evaluation, and then its result. */
  private static final class Entry extends Value {
    final Derived node;
    final Entry caller;
    boolean isRunning = true;
    int restarts;

    Entry(Derived node, Entry caller) {
      this.node = node;
      this.caller = caller;
    }
  }

  private final Context context;

  /** Has woven code make the nodes of what it reads, so that an assignment to that is noticed. */
  private Reads listener;

  private IdentityHashMap<Derived, Entry> entries;

  /** The innermost evaluation, which may have been unwound, or null. */
  private Entry current;

  private int depth;
  private int floorDepth;
  private boolean isUnwinding;
  private long era;

  /** A definition has assigned a signal, and only edges can tell what that has outdated. */
  private boolean hasAssigned;

  /** Begins a read on the context's thread. */
  protected Reading(Context context) {
    this.context = context;
  }

  /** Whether a read should keep the node's value, or its edges. */
  static boolean wantsOwner(Derived node) {
    return node.is(Node.CACHED | Node.NEEDS_OWNER)
        || (node.is(Node.HELD | Node.WATCHED) && !node.is(Node.FIXED));
  }

  /** Hears of each read by an evaluation other than the outermost. */
  protected void heard(Node node) {}

  /** Tries to settle a node, and tells whether it has. */
  protected boolean settle(Derived node) {
    era = era == 0 ? context.nextEra() : era;
    return (hasAssigned || wantsOwner(node)) && context.settle(node, Pass.Purpose.READ, era);
  }

  /** Hears of what would outlast it, if it is an inspection. */
  protected void beforeStarting(String deed) {}

  /** Runs work apart from all that the thread is doing, with each read as part of this one. */
  protected final <T> T inspect(Supplier<T> work) {
    Initializer.begin();
    try {
      context.definitions++;
      context.inspection = this;
      return context.with(listener(), null, this, null, work);
    } finally {
      Initializer.end();
    }
  }

  private Reads listener() {
    if (listener == null) {
      listener = Reads.listening(this::heard);
    }
    return listener;
  }

  /** The node whose definition is running, or null. */
  protected final Derived evaluating() {
    return current == null ? null : current.node;
  }

  /** Forgets the values that it has found. */
  protected final void forget() {
    if (entries != null) {
      entries.values().removeIf(entry -> !entry.isRunning);
    }
  }

  final void assigned() {
    hasAssigned = true;
    forget();
  }

  /** Gives a node's value to a definition that it evaluates. */
  protected Value read(Derived node) {
    if (context.reader != null) {
      context.reader.add(node);
    }
    if (node.is(Node.STEPS) || (node.isKept() && node.isClean())) {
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
    } else if (entry != null) {
      return entry;
    } else if (!settle(node)) {
      return evaluate(node);
    } else if (node.is(Node.NEEDS_OWNER)) {
      return node; // Its value may stand for more than can be kept here.
    }
    entry = new Entry(node, null);
    entry.isRunning = false;
    entry.reference = node.reference;
    entry.bits = node.bits;
    entries.put(node, entry);
    return entry;
  }

  /** The exception for a read that has closed a cycle. */
  protected RuntimeException cycleThrough(Derived start) {
    ArrayDeque<String> names = new ArrayDeque<>();
    for (Entry entry = current; entry.node != start; entry = entry.caller) {
      names.push(entry.node.name);
    }
    names.push(start.name);
    names.add(start.name);
    return Cycles.through(names);
  }

  /** Evaluates a node in place. */
  final Value evaluate(Derived node) {
    if (isUnwinding) {
      throw Unwind.INSTANCE;
    } else if (node.is(Node.NEEDS_OWNER)) {
      throw Cycles.through(List.of(node.name, "a static initializer", node.name));
    }
    Entry entry = new Entry(node, current);
    if (entries != null) {
      entries.put(node, entry);
    }
    current = entry;
    int outerFloor = floorDepth;
    try {
      if (depth - floorDepth >= Unwind.MAX_DEPTH) {
        isUnwinding = !Initializer.runsWithin(depth - floorDepth);
        floorDepth = depth;
      }
      while (entry.isRunning) {
        if (isUnwinding) {
          throw Unwind.INSTANCE;
        }
        evaluateOnce(current);
        isUnwinding &= depth != floorDepth;
      }
      return entry;
    } finally {
      floorDepth = outerFloor;
      // The stack has overflowed.
      for (; !isUnwinding && current != entry.caller; current = current.caller) {
        current.isRunning = false;
        current.reference = OVERFLOW;
      }
    }
  }

  private static final Value.Failure OVERFLOW = new Value.Failure(new StackOverflowError());

  private void evaluateOnce(Entry entry) {
    Derived node = entry.node;
    Reads outerReader = context.reader;
    Pass outerPass = context.pass;
    Reading outerReading = context.reading;
    Object outerScope = context.scope;
    int outerFloor = floorDepth;
    Tracer tracer = node.is(Node.INLINED) ? null : Tracer.active();
    Tracer.Step step = tracer == null ? null : tracer.beginEvaluation();
    // Nothing needs the outermost value twice, so its reads need no nodes.
    context.setReader(entry.caller == null && listener == null ? null : listener());
    context.pass = null;
    context.reading = this;
    context.scope = node.is(Node.CACHED) ? null : outerScope;
    context.definitions++;
    depth++;
    floorDepth = entry.restarts++ < Unwind.MAX_RESTARTS ? floorDepth : depth;
    Throwable failure = null;
    try {
      if (context.reader != null && node.is(Node.UNPREPARED)) {
        node.namedInputs(); // Woven code does not report its reads of these.
      }
      if (node.type() != Values.REFERENCE) {
        entry.bits = node.computeBits();
      } else {
        entry.reference = node.compute();
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    floorDepth = outerFloor;
    depth--;
    if (--context.definitions == 0) {
      context.newlyObserved = null;
    }
    context.reader = outerReader;
    Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : 1;
    context.pass = outerPass;
    context.reading = outerReading;
    context.scope = outerScope;
    if (!isUnwinding) {
      if (step != null) {
        step.evaluated(node, Values.box(node.type(), entry.bits, entry.reference), failure, true);
      }
      failure = outcome(node, failure);
      entry.reference = failure == null ? entry.reference : new Value.Failure(failure);
      entry.isRunning = false;
      current = entry.caller;
    }
  }

  /** Gives the failure that an evaluation is to end in, or null. */
  protected Throwable outcome(Derived node, Throwable thrown) {
    return thrown;
  }
}
