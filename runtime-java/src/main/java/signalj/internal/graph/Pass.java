package signalj.internal.graph;

import static signalj.internal.graph.Node.DIRTY;
import static signalj.internal.graph.Node.WANTED;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import signalj.internal.owner.Hold;
import signalj.internal.owner.Member;
import signalj.internal.value.Failures;
import signalj.internal.value.Stack;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/**
 * Brings nodes up to date, for a read or an update by the owner of their network.
 *
 * <p>To <em>settle</em> a node is to check its inputs in the order of reading, up to the first that
 * has been updated, and then to evaluate it. That settles the later ones as it reads them. The
 * nodes in progress are on an explicit path, so checking needs no stack, and evaluations that nest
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
    PREPARE
  }

  /** So many evaluations nest before they are unwound. */
  static final int MAX_DEPTH = 200;

  /**
   * An evaluation that has been unwound so often stays, and has the deeper ones unwound to it. It
   * may read many deep chains, or make a new one each time.
   */
  private static final int MAX_RESTARTS = 3;

  /**
   * A failure, or an uncached value, may depend on what is no signal, so it is worked out anew.
   * Past this depth it may stand, or reading or subscribing to each row of a ledger would be
   * quadratic.
   */
  private static final int RETRY_DEPTH = 16;

  /** A cache is anchored once a read has had to check so many edges that no update marks. */
  private static final int ANCHORING_COST = 64;

  /** Versions wrap around, so they cannot vouch for a node that was checked this long ago. */
  private static final long OLDEST_CHECK = 1L << 30;

  private static final int NOT_UNWINDING = Integer.MAX_VALUE;
  private static final int ABANDONED = -1;

  private final Context context;
  final Hold hold;
  private final Links links;

  private Derived[] path = new Derived[8];

  /** For each node on the path: the next input to check, or minus its number of evaluations. */
  private int[] cursors = new int[8];

  /** Where the innermost read or update begins on the path, and where that ends. */
  private int base;

  private int top;

  /** One for each depth of evaluation. */
  private Reads[] recorders = new Reads[4];

  /** The place on the path, and the depth, beyond which nothing is unwound. */
  private int floor;

  private int floorDepth;

  /** The place on the path at which settling goes on after an {@link Unwind}. */
  private int unwindTo = NOT_UNWINDING;

  private Purpose purpose;

  /** The innermost update in progress, or null. */
  private Update update;

  private long era;

  /** Nodes that step do so if an assignment has reached them since then. */
  private long stepsSince = Derived.ALWAYS;

  private Tracer tracer;
  private boolean hasMetCycle;
  private int idleChecks;

  /** Named inputs that could not be settled before their dependents, as they lead back to them. */
  private final Stack<Derived> postponed = new Stack<>();

  Pass(Context context, Hold hold, Links links) {
    super(false);
    this.context = context;
    this.hold = hold;
    this.links = links;
  }

  /** Owns a node's network and settles the node. Only a {@link Purpose#TRY} can fail. */
  boolean settleAlone(Derived node, Purpose why, long readEra) {
    idleChecks = 0;
    do {
      if (hold.own(node, why != Purpose.TRY) && run(why, node, null, readEra)) {
        if (idleChecks > ANCHORING_COST && node.is(Node.CACHED)) {
          node.flags |= Node.ANCHORED;
          links.adjust(node);
        }
        return true;
      }
    } while (why != Purpose.TRY);
    return false;
  }

  /**
   * Settles one node, or else those that an update has listed. A definition may lead here again. If
   * it gives false it has been abandoned, and may have lost the network.
   */
  boolean run(Purpose why, Derived node, Update running, long readEra) {
    int outerBase = base;
    int bottom = top;
    Reader outerReader = context.reader;
    Object outerScope = context.scope;
    Purpose outerPurpose = purpose;
    Update outerUpdate = update;
    long outerEra = era;
    long outerSteps = stepsSince;
    int outerFloor = floor;
    int outerFloorDepth = floorDepth;
    int outerUnwinding = unwindTo;
    try {
      // What a definition sets off is part of its read, and need not evaluate all anew.
      if (bottom == 0 || context.depth == context.hiddenDepth) {
        era = readEra != 0 ? readEra : context.nextEra();
      }
      tracer = Tracer.active();
      hold.evaluations = this;
      hold.activity++;
      if (purpose != why) {
        purpose = why;
      }
      base = bottom;
      floor = bottom;
      floorDepth = context.depth;
      unwindTo = NOT_UNWINDING;
      if (running != null) {
        update = running;
        stepsSince = Math.min(outerSteps, running.since);
        context.updateEra = era;
        context.scope = null;
        settleDue(running);
      } else if (isSettling(node)) {
        return why != Purpose.TRY; // A handler or a static initializer within it has led here.
      } else if (why == Purpose.PREPARE ? node.is(Node.UNPREPARED) : want(node)) {
        settle(node);
      }
      while (postponed.size != 0 && bottom == 0) {
        settleIfStale(postponed.pop());
      }
      hold.patience = 0;
      return true;
    } catch (Unwind abandoned) {
      // The graph needs no cleaning: a place counts only while the path has the node there.
      Arrays.fill(path, bottom, top, null);
      top = bottom;
      postponed.clear();
      return false;
    } finally {
      context.reader = outerReader;
      Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : outerReader.tracks;
      if (outerScope != null) {
        context.scope = outerScope;
      }
      stepsSince = outerSteps;
      if (bottom == 0) {
        hold.evaluations = null;
        update = null;
        hasMetCycle = false;
      } else {
        purpose = outerPurpose;
        update = outerUpdate;
        era = outerEra;
        base = outerBase;
        floor = outerFloor;
        floorDepth = outerFloorDepth;
        unwindTo = unwindTo == ABANDONED ? ABANDONED : outerUnwinding;
      }
    }
  }

  private void settleDue(Update running) {
    for (Stack<Derived> due = running.due; running.dueAt < due.size; running.dueAt++) {
      Derived node = due.get(running.dueAt);
      if (node.isEager()) {
        settleIfStale(node);
        if (node.is(Node.NEWS)) {
          running.announce(node);
        }
      }
    }
  }

  private void settleIfStale(Derived node) {
    if (isStale(node) && !isSettling(node)) {
      settle(node);
    }
  }

  private boolean isStale(Derived node) {
    return node.checked < node.doubted
        && node.checked < hold.clock
        && (!node.is(Node.STEPS) || node.doubted >= stepsSince);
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
      return node.is(Node.STEPS);
    } else if (!node.is(Node.CACHED)) {
      return purpose == Purpose.SUBSCRIBE
          && (node.flags & (Node.HELD | Node.INLINED)) == Node.HELD
          && node.failure() == null;
    }
    // A failure stands if the node in which it began fails again.
    Derived origin = (Derived) ((Value.Failure) node.reference).origin;
    if (origin == null || isStale(node) || node.failure() instanceof Error) {
      return false;
    } else if (origin.era != era
        && !origin.isKept()
        && !origin.is(Node.STEPS)
        && !isSettling(origin)) {
      origin.flags |= WANTED;
      settle(origin);
    }
    return origin.failure() != null;
  }

  private void settle(Derived start) {
    int bottom = top;
    enter(start);
    if (start.is(WANTED) && !isStale(start)) {
      cursors[bottom] = start.inputs.length; // It has nothing to check.
    }
    while (top > bottom) {
      int at = top - 1;
      Derived node = path[at];
      try {
        Derived input;
        while ((input = check(node, at)) != null) {
          enter(input);
          node = input;
          at++;
        }
        if (node.is(Node.UNPREPARED)) {
          prepare(node, at);
        } else {
          finish(node, at);
        }
      } catch (Unwind unwind) {
        if (unwindTo < bottom) {
          throw unwind;
        }
        unwindTo = NOT_UNWINDING;
      }
    }
  }

  private void enter(Derived node) {
    int at = top;
    if (at == path.length) {
      cursors = Arrays.copyOf(cursors, 2 * at);
      path = Arrays.copyOf(path, 2 * at);
    }
    if (node.doubted == Derived.ALWAYS && !node.is(DIRTY)) {
      idleChecks += node.inputs.length;
      node.flags |= hold.clock - node.checked > OLDEST_CHECK ? DIRTY : 0;
    }
    node.place = at;
    cursors[at] = 0;
    path[at] = node;
    top = at + 1;
  }

  private void leave(Derived node) {
    node.place = Derived.NOWHERE;
    path[--top] = null;
  }

  private boolean isSettling(Derived node) {
    int place = node.place;
    return place >= 0 && place < top && path[place] == node;
  }

  /** Gives the next input that must be settled first, or null once it is known what to do. */
  private Derived check(Derived node, int at) {
    Edge[] inputs = node.inputs;
    for (int i = cursors[at]; i >= 0 && i < inputs.length; i++) {
      // An effect runs later, and must then find all that it reads up to date.
      boolean isNeeded = i < node.named || node.is(Node.REACTION);
      if (node.is(DIRTY) && !isNeeded) {
        break;
      }
      Edge edge = inputs[i];
      if (edge.from instanceof Derived && isStale((Derived) edge.from)) {
        Derived input = (Derived) edge.from;
        if (isSettling(input)) {
          metCycle();
          node.flags |= DIRTY;
        } else if (!node.is(Node.ON_CYCLE)) {
          cursors[at] = i;
          return input;
        } else {
          postponed.push(input);
        }
      }
      if (edge.isOutdated() && (update == null || !update.hasUndone(edge, node))) {
        node.flags |= DIRTY;
      }
    }
    return null;
  }

  /** Evaluates a node if need be, and takes it off the path. */
  private void finish(Derived node, int at) {
    boolean isUpdated = node.is(DIRTY);
    if (isUpdated && context.batch != null) {
      context.batch.beforeChange(node);
    }
    if (node.is(DIRTY | WANTED) && !node.is(Node.REACTION)) {
      int starts = Math.min(cursors[at], 0) - 1;
      cursors[at] = starts;
      isUpdated =
          (starts >= -MAX_RESTARTS && context.scope == null)
              ? evaluate(node)
              : evaluateApart(node, starts < -MAX_RESTARTS);
    }
    int flags = node.flags;
    if ((flags & DIRTY) != 0) {
      for (Edge edge : node.inputs) {
        edge.seen = edge.from.version;
      }
    }
    if (hasMetCycle) {
      distrustUnsettled(node);
    }
    flags &= ~(DIRTY | WANTED | Node.MARKED | Node.ON_CYCLE);
    if (isUpdated) {
      VarHandle.releaseFence();
      node.version++;
      flags = (flags & ~Node.DIFFERS) | (node.handlers == null ? 0 : Node.NEWS);
    }
    node.flags = flags;
    Update running = update;
    if (running != null && running.undo != null) {
      running.undo.judge(node, this);
    }
    VarHandle.releaseFence();
    node.checked = hold.clock;
    leave(node);
    if (node.doubted == Derived.ALWAYS) {
      if (node.isObserved() || node.is(Node.ANCHORED)) {
        links.adjust(node);
      }
    } else if (node.is(Node.NEWS) && running != null && node.doubted >= running.since) {
      running.announce(node);
    }
  }

  /** The value of an input that is still being settled has not been seen, whatever it will be. */
  private void distrustUnsettled(Derived node) {
    for (Edge edge : node.inputs) {
      if (edge.from instanceof Derived && isSettling((Derived) edge.from)) {
        edge.seen = edge.from.version + Integer.MIN_VALUE;
      }
    }
  }

  /** What a cache makes outlives whoever reads it first, so it runs outside any scope. */
  private boolean evaluateApart(Derived node, boolean isFloor) {
    return context.with(
        this,
        node.is(Node.CACHED) ? null : context.scope,
        false,
        () -> isFloor ? asFloor(() -> evaluate(node)) : evaluate(node));
  }

  /** Runs the work of the node on top, which is not unwound for depth. */
  private <T> T asFloor(Supplier<T> work) {
    int outerFloor = floor;
    int outerDepth = floorDepth;
    try {
      floor = top;
      floorDepth = context.depth;
      return work.get();
    } finally {
      floor = outerFloor;
      floorDepth = outerDepth;
    }
  }

  /** Runs a definition, keeps its result, and tells whether that is an update. */
  private boolean evaluate(Derived node) {
    Context own = context;
    int flags = node.flags;
    Reads reads = (flags & Node.FIXED) != 0 ? null : recorder(node);
    Tracer.Step step = tracer == null ? null : tracer.beginEvaluation();
    own.setReader(reads != null ? reads : this);
    if ((flags & Node.NEVER_BLOCKS) == 0) {
      hold.lend();
    }
    long bits = 0;
    Object result = null;
    Throwable failure = null;
    boolean isSame = false;
    own.depth++;
    try {
      if (node.type() != Values.REFERENCE) {
        bits = node.computeBits();
      } else {
        result = node.compute();
      }
      isSame = (flags & Node.DISTINCT) != 0 && node.era != 0 && node.isSame(node, bits, result);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    if (--own.depth == own.hiddenDepth && own.newlyObserved != null) {
      own.newlyObserved = null;
    }
    if (step != null && !(failure instanceof Unwind)) {
      hold.lend();
      boolean isRead = update == null || (flags & DIRTY) == 0;
      step.evaluated(node, Values.box(node.type(), bits, result), failure, isRead);
    }
    boolean counts = hold.resume() && unwindTo == NOT_UNWINDING;
    if (reads != null) {
      if (counts && !reads.isUnchanged()) {
        // An overflow ends an evaluation by chance, so what it has not read may still matter.
        links.relink(node, reads, failure instanceof VirtualMachineError);
      }
      reads.end();
    }
    if (!counts) {
      throw Unwind.INSTANCE;
    }
    node.era = era;
    return node.keep(bits, result, failure, isSame, update);
  }

  private Reads recorder(Derived node) {
    int depth = context.depth;
    Reads reads = depth < recorders.length ? recorders[depth] : null;
    if (reads == null) {
      recorders = Arrays.copyOf(recorders, Math.max(recorders.length, depth + 1));
      reads = new Reads(context, this);
      recorders[depth] = reads;
    }
    reads.begin(node);
    return reads;
  }

  /** Gives a node its named inputs. Finding those starts operators, so it is not unwound. */
  private void prepare(Derived node, int at) {
    cursors[at] = -1;
    Object found =
        asFloor(
            () ->
                callOut(
                    this,
                    true,
                    () -> {
                      try {
                        return node.findNamed();
                      } catch (Throwable failure) {
                        return new Value.Failure(failure, null);
                      }
                    }));
    if (found instanceof Value.Failure) {
      node.reference = found;
      node.version++;
      node.era = era;
      node.checked = hold.clock;
      node.flags &= ~WANTED;
      leave(node);
      return;
    }
    for (Node input : (Node[]) found) {
      own(input != null ? input : node);
    }
    links.name(node, (Node[]) found);
    node.checked = 0;
    cursors[at] = 0;
    if (purpose == Purpose.PREPARE && at == base) {
      node.reference = null;
      leave(node);
    }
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
    if (!hold.resume() || unwindTo != NOT_UNWINDING) {
      throw Unwind.INSTANCE;
    } else if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }

  // What a running definition calls.

  @Override
  public Derived evaluating() {
    return path[top - 1];
  }

  @Override
  protected Reader untracked() {
    return this;
  }

  @Override
  protected Value read(Derived node) {
    boolean isAtHand =
        (node.era == era || node.isKept())
            && (node.checked >= node.doubted || node.checked == node.network.clock);
    return isAtHand ? node : pull(node, true);
  }

  /**
   * Takes the network back, joined with a node's, and settles that if asked. No {@link Unwind} may
   * pass through a static initializer, so that goes on without the network.
   */
  Value pull(Node node, boolean settles) {
    Reader reader = context.reader;
    boolean wasLent = hold.isLent();
    RuntimeException cycle = null;
    try {
      own(node);
      hold.activity++;
      if (!settles) {
        return node;
      } else if (isSettling((Derived) node)) {
        cycle = closeCycle((Derived) node);
      } else if (!want((Derived) node)) {
        return node;
      } else if (context.depth - floorDepth < MAX_DEPTH) {
        settle((Derived) node);
      } else {
        settleDeep((Derived) node);
      }
    } catch (Unwind unwind) {
      if (unwindTo != ABANDONED || !Initializer.runsWithin(1)) {
        throw unwind;
      }
      return settles ? ((Derived) node).readInPlace(context) : node;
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
    node.flags |= Node.LINKED;
  }

  private void settleDeep(Derived node) {
    if (Initializer.runsWithin(context.depth - floorDepth)) {
      asFloor(() -> pull(node, true));
    } else {
      enter(node);
      unwindTo = floor;
      throw Unwind.INSTANCE;
    }
  }

  /**
   * A node that is only checking its inputs might not read them. So if there is one on the cycle,
   * it is evaluated at once, and only a cycle of running definitions is an exception.
   */
  private RuntimeException closeCycle(Derived start) {
    metCycle();
    int firstChecking = top;
    int running = 0;
    List<String> names = new ArrayList<>();
    for (int at = start.place; at < top; at++) {
      if (cursors[at] >= 0 && at >= base) {
        path[at].flags |= Node.ON_CYCLE | DIRTY;
        firstChecking = Math.min(firstChecking, at);
      }
      running += firstChecking < at && cursors[at] < 0 ? 1 : 0;
      if (!path[at].is(Node.PART)) {
        names.add(path[at].name);
      }
    }
    if (firstChecking == top || Initializer.runsWithin(Math.min(running, MAX_DEPTH))) {
      names.add(start.name);
      return Cycles.through(names);
    }
    while (top > firstChecking + 1) {
      leave(path[top - 1]);
    }
    unwindTo = firstChecking;
    throw Unwind.INSTANCE;
  }

  private void metCycle() {
    hasMetCycle = true;
    if (hold.network.cycles == null) {
      hold.network.cycles = new Cycles();
    }
  }

  // After a takeover.

  @Override
  public Member waitsFor() {
    return purpose == Purpose.TRY || unwindTo == ABANDONED ? null : path[0];
  }

  @Override
  public boolean goOn() {
    for (int at = 0; at < top; at++) {
      if (path[at].place != at) {
        return false; // Another thread has settled it.
      }
    }
    if (hold.work != null) {
      ((Update) hold.work).markAgain(hold, links);
    }
    return true;
  }

  @Override
  public void abandon() {
    unwindTo = ABANDONED;
  }
}
