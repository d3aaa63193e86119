package signalj.internal.graph;

import static signalj.internal.graph.Node.DIRTY;
import static signalj.internal.graph.Node.WANTED;

import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import signalj.internal.owner.Hold;
import signalj.internal.owner.Member;
import signalj.internal.value.Failures;
import signalj.internal.value.Stack;
import signalj.internal.value.Value;

/**
 * Brings nodes up to date, for a read or an update by the owner of their network.
 *
 * <p>To <em>settle</em> a node is to check its inputs in the order of reading, up to the first that
 * has been updated, and then to evaluate it. That settles the later ones as it reads them. The
 * nodes in progress are on a {@link Path}, so checking needs no stack, and evaluations that nest
 * too deep can be unwound and started again from there. As a reader it serves untracked
 * definitions.
 */
final class Pass extends Reader implements Hold.Evaluations {
  enum Purpose {
    UPDATE,
    /** A read that waits for no other thread. */
    TRY,
    WAIT,
    /** The node gets a handler, and no value but its own matters. */
    SUBSCRIBE,
    /** The node only finds its named inputs. */
    PREPARE,
    /** The node is evaluated only if an input has been updated. */
    CHECK
  }

  /** What a running definition needs of a node: its network, its update, or its value as well. */
  enum Pull {
    JOIN,
    CHECK,
    READ
  }

  /** So many evaluations nest before they are unwound. */
  static final int MAX_DEPTH = 200;

  /**
   * A failure, or an uncached value, may depend on what is no signal, so it is worked out anew.
   * Past this depth it may stand, or reading, following or subscribing to each row of a ledger
   * would be quadratic.
   */
  private static final int RETRY_DEPTH = 16;

  /** A cache is anchored once a read has had to check so many edges that no update marks. */
  private static final int ANCHORING_COST = 64;

  private static final int NOT_UNWINDING = Integer.MAX_VALUE;
  private static final int ABANDONED = -1;

  private final Context context;
  private final Links links;
  private final Path path = new Path();

  /** Named inputs that could not be settled before their dependents, as they lead back to them. */
  private final Stack<Derived> postponed = new Stack<>();

  /** The update of the outermost run, or null. */
  private Update work;

  private Tracer tracer;
  private int idleChecks;

  // The innermost run.

  private Purpose purpose;
  private Update update;
  private Undo undo;

  /** Its place on the path, and the clock when it began. */
  private int base;

  private long began;

  /** Nodes that step do so if an assignment has reached them since then. */
  private long stepsSince = Derived.ALWAYS;

  /** The place on the path, and the depth, beyond which nothing is unwound. */
  private int floor;

  private int floorDepth;

  /** The place on the path at which settling goes on after an {@link Unwind}. */
  private int unwindTo = NOT_UNWINDING;

  Pass(Context context, Hold hold, Links links) {
    super(hold, false);
    this.context = context;
    this.links = links;
  }

  /** Owns a node's network and settles the node. Only a {@link Purpose#TRY} can fail. */
  boolean settleAlone(Derived node, Purpose why, long readEra) {
    idleChecks = 0;
    do {
      if (hold.own(node, why != Purpose.TRY) && run(why, node, null, readEra)) {
        anchorIfDear(node);
        return true;
      }
    } while (why != Purpose.TRY);
    return false;
  }

  /**
   * Settles one node, or else those that an update has listed. If it gives false it has been
   * abandoned, and may have lost the network.
   */
  boolean run(Purpose why, Derived node, Update running, long readEra) {
    return hold.evaluations == null
        ? start(why, node, running, readEra)
        : runNested(why, node, running, readEra);
  }

  /** What a definition sets off is part of its read, and need not evaluate all anew. */
  private boolean runNested(Purpose why, Derived node, Update running, long readEra) {
    Purpose outerPurpose = purpose;
    Update outerUpdate = update;
    long outerEra = era;
    int outerBase = base;
    long outerSteps = stepsSince;
    int outerFloor = floor;
    int outerFloorDepth = floorDepth;
    int outerUnwinding = unwindTo;
    try {
      return start(why, node, running, context.depth == context.hiddenDepth ? readEra : era);
    } finally {
      purpose = outerPurpose;
      update = outerUpdate;
      undo = outerUpdate == null ? null : outerUpdate.undo;
      era = outerEra;
      base = outerBase;
      stepsSince = outerSteps;
      floor = outerFloor;
      floorDepth = outerFloorDepth;
      unwindTo = unwindTo == ABANDONED ? ABANDONED : outerUnwinding;
    }
  }

  private boolean start(Purpose why, Derived node, Update running, long readEra) {
    int bottom = path.size;
    Reader outerReader = context.reader;
    Object outerScope = context.scope;
    context.enter();
    try {
      Tracer active = Tracer.active();
      Undo undoing = running == null ? null : running.undo;
      // Each store of a reference costs the collector's barrier, and these seldom differ.
      if (purpose != why || update != running || tracer != active || undo != undoing) {
        purpose = why;
        update = running;
        tracer = active;
        undo = undoing;
      }
      if (bottom == 0) {
        stepsSince = Derived.ALWAYS;
        hold.evaluations = this;
        if (work != running) {
          work = running;
        }
      }
      era = readEra != 0 ? readEra : context.nextEra();
      began = hold.clock;
      base = floor = bottom;
      floorDepth = context.depth;
      unwindTo = NOT_UNWINDING;
      hold.activity++;
      if (running != null) {
        stepsSince = Math.min(stepsSince, running.since);
        running.era = era;
        if (outerScope != null) {
          context.scope = null;
        }
        settleDue(running);
      } else if (path.has(node)) {
        return why != Purpose.TRY; // A handler or a static initializer within it has led here.
      } else if (why == Purpose.PREPARE ? node.is(Node.UNPREPARED) : want(node)) {
        settle(node);
      }
      while (postponed.size != 0 && bottom == 0) {
        Derived late = postponed.pop();
        if (isStale(late)) {
          settle(late);
        }
      }
      hold.patience = 0;
      return true;
    } catch (Unwind abandoned) {
      path.truncate(bottom);
      postponed.clear();
      return false;
    } finally {
      context.reader = outerReader;
      Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : outerReader.tracks;
      if (outerScope != null) {
        context.scope = outerScope;
      }
      if (bottom == 0) {
        hold.evaluations = null;
        undo = null;
      }
      if (--context.uses == 0 && context.isGuest) {
        Contexts.countGuest(-1);
      }
    }
  }

  /** Each node stays first in the list until it is settled, for whoever may take over. */
  private void settleDue(Update running) {
    while (running.dueAt < running.dueCount) {
      Derived node = running.due[running.dueAt];
      if (node.isEager() && isStale(node) && !path.has(node)) {
        settle(node);
      }
      if (node.is(Node.NEWS)) {
        running.announce(node); // A read in the batch has settled it.
      }
      running.due[running.dueAt++] = null;
    }
  }

  private boolean isStale(Derived node) {
    return (node.flags & (Node.MARKED | Node.STEPS)) == Node.MARKED
        || (node.checked < node.doubted
            && node.checked < hold.clock
            && (!node.is(Node.STEPS) || node.doubted >= stepsSince));
  }

  /** Asks for a node's value, and tells whether it must be settled for that. */
  private boolean want(Derived node) {
    if (node.era != era && !node.isKept() && !keepsValue(node)) {
      node.flags |= WANTED;
    }
    return node.is(WANTED) || isStale(node);
  }

  private boolean keepsValue(Derived node) {
    if (node.is(Node.STEPS) || context.depth - floorDepth < RETRY_DEPTH) {
      return node.is(Node.STEPS) || (purpose == Purpose.CHECK && path.size == base);
    } else if (!node.is(Node.CACHED) && purpose == Purpose.SUBSCRIBE) {
      return node.is(Node.HELD) && node.era != 0 && node.failure() == null;
    } else if (!node.is(Node.CACHED)) {
      // For an effect or a handler: whether it has been evaluated within their update.
      return update == null && context.updateEra() <= node.era && node.era < era;
    }
    // A failure stands if the node in which it began fails again.
    Derived origin = (Derived) ((Value.Failure) node.reference).origin;
    if (origin == null || isStale(node) || node.failure() instanceof Error) {
      return false;
    } else if (origin.era != era
        && !origin.isKept()
        && !origin.is(Node.STEPS)
        && !path.has(origin)) {
      origin.flags |= WANTED;
      settle(origin);
    }
    return origin.failure() != null;
  }

  private void settle(Derived start) {
    Reads reads = context.recorder(this);
    reads.era = era;
    // A node with any of these flags is computed apart. With -1, every node is.
    int unusual =
        context.batch != null || context.scope != null || tracer != null
            ? -1
            : Node.MET_CYCLE | Node.RESTARTS;
    int bottom = path.size;
    Derived node = start;
    Edge edge = isStale(start) ? start.inputs : null;
    path.push(start, start);
    while (true) {
      // An effect runs later, and must then find all that it reads up to date.
      while (edge != null
          && (!node.is(DIRTY) || edge instanceof Edge.Named || node.is(Node.REACTION))) {
        Node input = edge.from;
        if (input.is(Node.MARKED | Node.UNGUARDED) && mustWaitFor(node, (Derived) input)) {
          node = (Derived) input;
          path.push(node, edge);
          edge = node.inputs;
          continue;
        } else if (input.changed > node.checked && (undo == null || !undo.isOld(input, node))) {
          node.flags |= DIRTY;
        }
        edge = edge.nextInput;
      }
      Object entry = null;
      try {
        entry = !node.is(Node.UNPREPARED) ? finish(node, reads, unusual) : prepare(node);
      } catch (Unwind unwind) {
        if (unwindTo < bottom) {
          throw unwind;
        }
        unwindTo = NOT_UNWINDING;
      }
      if (path.size == bottom) {
        return;
      } else if (entry != null && entry != node) {
        edge = (Edge) entry;
        node = edge.to;
      } else {
        node = path.last();
        edge = node.inputs;
      }
    }
  }

  private boolean mustWaitFor(Derived node, Derived input) {
    if (!isStale(input)) {
      return false;
    } else if (path.has(input)) {
      metCycle(node);
      node.flags |= DIRTY;
      return false;
    } else if (node.is(Node.ON_CYCLE)) {
      postponed.push(input);
      return false;
    }
    return true;
  }

  /** Evaluates the last node on the path if need be, takes it off, and gives its entry. */
  private Object finish(Derived node, Reads reads, int unusual) {
    boolean isUnusual = node.is(unusual);
    if (isUnusual) {
      getReady(node);
    }
    boolean isUpdated = node.is(DIRTY);
    if (node.is(DIRTY | WANTED) && !node.is(Node.REACTION)) {
      if (node.is(Node.FIXED)) {
        context.setReader(this);
      } else {
        Edge expected = node.inputs;
        while (expected instanceof Edge.Named) {
          expected = expected.nextInput;
        }
        reads.expected = expected;
        context.setReader(reads);
      }
      if (!node.is(Node.NEVER_BLOCKS)) {
        hold.lend();
      }
      long bits = 0;
      Object result = null;
      Throwable failure = null;
      boolean isSame = false;
      context.depth++;
      try {
        if (!isUnusual && node.is(Node.PRIMITIVE)) {
          bits = node.computeBits();
        } else if (!isUnusual) {
          result = node.compute();
        } else {
          Value value = computeApart(node);
          bits = value.bits;
          result = value.reference;
        }
        isSame = node.is(Node.DISTINCT) && node.isSame(bits, result);
      } catch (Throwable thrown) {
        failure = thrown;
      }
      context.depth--;
      if (context.newlyObserved != null && context.depth == context.hiddenDepth) {
        context.newlyObserved = null;
      }
      if (!hold.resume() || unwindTo != NOT_UNWINDING) {
        throw discard(node, reads);
      } else if (reads.expected != null) {
        // An overflow ends an evaluation by chance, so what it has not read may still matter.
        links.relink(node, reads, failure instanceof VirtualMachineError);
        if (hold.clock != began && failure == null) {
          settleInputs(node);
        }
      }
      node.era = era;
      if (failure == null && !node.is(Node.STEPS | Node.DISTINCT) && node.failure() == null) {
        node.set(bits, result);
        isUpdated = node.is(DIRTY);
      } else {
        isUpdated = node.keep(bits, result, failure, isSame, update);
      }
    }
    int flags = node.flags;
    if (isUpdated) {
      if (!isStale(node)) {
        outrunDependents(node);
      }
      VarHandle.releaseFence();
      node.changed = hold.clock;
      flags &= ~Node.DIFFERS;
      if (node.handlers != null) {
        flags |= Node.NEWS;
      }
    }
    node.flags = flags & ~(DIRTY | WANTED | Node.MARKED | Node.ON_CYCLE | Node.RESTARTS);
    boolean isFirst = node.checked == 0;
    VarHandle.releaseFence();
    node.checked = hold.clock;
    if (undo != null) {
      undo.judge(node, this);
    }
    Object entry = path.pop(node);
    if ((flags & Node.UNGUARDED) != 0 && node.doubted == Derived.ALWAYS) {
      idleChecks += isFirst ? 0 : node.countInputs(ANCHORING_COST + 1);
      if (node.isObserved() || node.is(Node.ANCHORED)) {
        links.adjust(node);
      }
    } else if ((flags & (Node.UNGUARDED | Node.NEWS)) != 0) {
      node.flags &= ~Node.UNGUARDED;
      if (node.is(Node.NEWS) && update != null && node.doubted >= update.since) {
        update.announce(node);
      }
    }
    return entry;
  }

  /** What a definition has assigned is no news for it, also if that reaches it through an input. */
  private void settleInputs(Derived node) {
    for (Edge edge = node.inputs; edge != null; edge = edge.nextInput) {
      Node input = edge.from;
      if (input instanceof Derived && isStale((Derived) input) && !path.has((Derived) input)) {
        settle((Derived) input);
      }
    }
  }

  /** Has updates mark a node whose inputs have been dear to check. */
  private void anchorIfDear(Derived node) {
    if (idleChecks > ANCHORING_COST && (node.is(Node.CACHED) || hold.clock != began)) {
      idleChecks = 0;
      node.flags |= Node.ANCHORED;
      links.adjust(node);
    }
  }

  /**
   * For an update that no assignment has led to: a failure has gone, or a cycle is entered
   * elsewhere. Dependents may have been checked at the present time, so that must pass. Once for
   * each read is enough, unless the node itself has been checked since.
   */
  private void outrunDependents(Derived node) {
    if (hold.clock == began || hold.clock == node.checked) {
      hold.tick();
    }
  }

  private void getReady(Derived node) {
    boolean isDistrusted = node.is(Node.MET_CYCLE) && isStale(node);
    if ((isDistrusted || node.is(DIRTY)) && context.batch != null) {
      context.batch.beforeChange(node);
    }
    if (isDistrusted) {
      node.flags = (node.flags & ~Node.MET_CYCLE) | DIRTY;
    }
  }

  private Unwind discard(Derived node, Reads reads) {
    reads.clear();
    if (unwindTo != ABANDONED && !isFloor(node)) {
      node.flags += Node.RESTART;
    }
    return Unwind.INSTANCE;
  }

  /**
   * An evaluation that has been unwound three times stays, and has the deeper ones unwound to it.
   * It may read many deep chains, or make a new one each time.
   */
  private static boolean isFloor(Derived node) {
    return (node.flags & Node.RESTARTS) == Node.RESTARTS;
  }

  /** What a cache makes outlives whoever reads it first, so it runs outside any scope. */
  private Value computeApart(Derived node) {
    boolean isRead = update == null || !node.is(DIRTY);
    Supplier<Value> compute = () -> node.computeTraced(tracer, isRead, hold::lend);
    Object scope = node.is(Node.CACHED) ? null : context.scope;
    return context.with(
        context.reader, scope, false, isFloor(node) ? () -> asFloor(compute) : compute);
  }

  /** Runs the work of the last node on the path, which is not unwound for depth. */
  private <T> T asFloor(Supplier<T> task) {
    int outerFloor = floor;
    int outerDepth = floorDepth;
    try {
      floor = path.size;
      floorDepth = context.depth;
      return task.get();
    } finally {
      floor = outerFloor;
      floorDepth = outerDepth;
    }
  }

  /**
   * Gives a node its named inputs. Finding those starts operators, so it is not unwound. It gives
   * null if it leaves the node on the path, to be checked again.
   */
  private Object prepare(Derived node) {
    Supplier<Object> find =
        () -> {
          try {
            return node.findNamed();
          } catch (Throwable failure) {
            return new Value.Failure(failure, null);
          }
        };
    Object found = asFloor(() -> callOut(this, true, find));
    if (found instanceof Value.Failure) {
      node.reference = found;
      node.era = era;
      node.changed = node.checked = hold.clock;
      node.flags &= ~(WANTED | Node.MARKED);
      return path.pop(node);
    }
    for (Node input : (Node[]) found) {
      own(input != null ? input : node);
    }
    links.name(node, (Node[]) found);
    node.checked = 0;
    if (purpose == Purpose.PREPARE && path.size == base + 1) {
      node.reference = null;
      return path.pop(node);
    }
    return null;
  }

  <T> T callOut(Reader reader, boolean isDefinition, Supplier<T> userCode) {
    hold.lend();
    T result = null;
    Throwable failure = null;
    try {
      result = context.with(reader, context.scope, isDefinition, userCode);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    endCall();
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }

  void endCall() {
    if (!hold.resume() || unwindTo != NOT_UNWINDING) {
      throw Unwind.INSTANCE;
    }
  }

  /** An input that is being settled has no value yet, so it counts as newer. */
  boolean isNewer(Node input, long time) {
    if (input instanceof Derived && path.has((Derived) input)) {
      return true;
    } else if (input instanceof Derived && isStale((Derived) input)) {
      pull(input, Pull.CHECK);
    }
    return input.changed > time && (undo == null || !undo.isOld(input, time));
  }

  // What a running definition calls.

  @Override
  public Derived evaluating() {
    return path.last();
  }

  @Override
  protected Reader untracked() {
    return this;
  }

  @Override
  protected Value read(Derived node) {
    return (node.era == era || node.isKept()) && node.isClean() ? node : pull(node, Pull.READ);
  }

  /**
   * Takes the network back, joined with a node's, and settles that if need be. No {@link Unwind}
   * may pass through a static initializer, so that goes on without the network.
   */
  Value pull(Node node, Pull need) {
    Reader reader = context.reader;
    boolean wasLent = hold.isLent();
    RuntimeException cycle = null;
    try {
      own(node);
      hold.activity++;
      if (need == Pull.JOIN) {
        return node;
      } else if (path.has((Derived) node)) {
        cycle = closeCycle((Derived) node);
      } else if (need == Pull.READ && !want((Derived) node)) {
        return node;
      } else if (context.depth - floorDepth < MAX_DEPTH) {
        settle((Derived) node);
        if (hold.clock != began) {
          anchorIfDear((Derived) node); // Definitions that assign would have it checked each time.
        }
      } else {
        settleDeep((Derived) node);
      }
    } catch (Unwind unwind) {
      if (unwindTo != ABANDONED || !Initializer.runsWithin(1)) {
        throw unwind;
      }
      return need == Pull.READ ? ((Derived) node).readInPlace(context) : node;
    } catch (Throwable failure) {
      hold.breakage = failure;
      throw failure;
    } finally {
      if (context.reader != reader) {
        context.reader = reader;
        Contexts.FLAGS[context.flagAt] = reader.tracks;
      }
      if (wasLent) {
        hold.lend();
      }
    }
    if (cycle != null) {
      throw cycle;
    }
    return node;
  }

  private void own(Node node) {
    hold.isTakenOver = false;
    if (unwindTo == NOT_UNWINDING
        && !(hold.resume()
            && (node.network == hold.network || hold.own(node, purpose != Purpose.TRY)))) {
      abandon();
    }
    if (unwindTo != NOT_UNWINDING) {
      hold.isTakenOver = true;
      throw Unwind.INSTANCE;
    }
  }

  private void settleDeep(Derived node) {
    if (Initializer.runsWithin(context.depth - floorDepth)) {
      asFloor(() -> pull(node, Pull.READ));
    } else {
      path.push(node, node);
      unwindTo = floor;
      throw Unwind.INSTANCE;
    }
  }

  private RuntimeException closeCycle(Derived start) {
    metCycle(evaluating());
    int again = path.breakCycle(start, base);
    if (again < 0) {
      return path.cycleThrough(start);
    }
    unwindTo = again;
    throw Unwind.INSTANCE;
  }

  private void metCycle(Derived reader) {
    reader.flags |= Node.MET_CYCLE;
    if (hold.network.cycles == null) {
      hold.network.cycles = new Cycles();
    }
  }

  // After a takeover.

  @Override
  public Object work() {
    return work;
  }

  @Override
  public Member waitsFor() {
    return purpose == Purpose.TRY || unwindTo == ABANDONED ? null : path.get(0);
  }

  @Override
  public boolean goOn() {
    boolean isIntact = path.isIntact();
    if (isIntact && work != null) {
      work.markAgain(hold, links);
    }
    return isIntact;
  }

  @Override
  public void abandon() {
    unwindTo = ABANDONED;
  }
}
