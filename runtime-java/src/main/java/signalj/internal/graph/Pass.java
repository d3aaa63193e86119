package signalj.internal.graph;

import static signalj.internal.graph.Node.DIRTY;
import static signalj.internal.graph.Node.FIXED;
import static signalj.internal.graph.Node.WANTED;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Brings nodes up to date, for one read or one update by the owner of their network.
 *
 * <p>To <em>settle</em> a node is to check its inputs in the order of reading, up to the first that
 * has been updated, and then to evaluate it. That settles the later ones as it reads them. The
 * nodes in progress are on an explicit path, so checking needs no stack, and evaluations that nest
 * too deep can be unwound and started again from there.
 */
final class Pass {
  /** Why a single node is settled. */
  enum Purpose {
    /** A plain read, which waits for no other thread. */
    READ,
    /** An effect reads it. */
    FOLLOW,
    /** It gets a handler, and no value but its own matters. */
    SUBSCRIBE,
    /** It only finds its named inputs. */
    PREPARE
  }

  enum Outcome {
    DONE,
    /** It must start again. It may have lost the network. */
    ABANDONED,
    /** It has come to a node that an enclosing pass of the same thread is settling. */
    BLOCKED
  }

  private static final int NOT_UNWINDING = Integer.MAX_VALUE;

  /**
   * The cause of a failure may be no signal, so each read or update works it out anew. It does so
   * only to this depth, or reading each row of a failed ledger would be quadratic.
   */
  private static final int RETRY_DEPTH = 16;

  /** A cache is anchored once a read has had to check so many edges that no update marks. */
  private static final int ANCHORING_COST = 64;

  /** Versions wrap around, so they cannot vouch for a node that was checked this long ago. */
  private static final long OLDEST_CHECK = 1L << 30;

  private final Context context;
  private final Hold hold;
  final Pass outer;

  private Derived[] path = new Derived[8];

  /** For each node on the path: the next input to check, or minus its number of evaluations. */
  private int[] cursors = new int[8];

  private int top;

  /** One for each depth of evaluation. */
  private Reads[] recorders = new Reads[4];

  private int depth;

  /** The place on the path, and the depth, to which deep evaluations are unwound. */
  private int floor;

  private int floorDepth;
  private int unwindTo = NOT_UNWINDING;

  /** Exactly one of these two is null. */
  private Update update;

  private Purpose purpose;

  private long era;

  /** Nodes that step do so if an assignment has reached them since then. */
  private long stepsSince;

  private Tracer tracer;
  boolean waits;
  boolean isAbandoned;
  private boolean isBlocked;
  private boolean hasMetCycle;
  private int idleChecks;

  /**
   * Named inputs that could not be settled before their dependents, since they lead back to them.
   */
  private final Stack<Derived> postponed = new Stack<>();

  private final Stack<Derived> blocked = new Stack<>();

  Pass(Context context, Hold hold, Pass outer) {
    this.context = context;
    this.hold = hold;
    this.outer = outer;
  }

  /** Settles the nodes that an update has listed, and tells whether it has. */
  boolean runFor(Update running) {
    update = running;
    stepsSince = outer == null ? running.since : Math.min(running.since, outer.stepsSince);
    Outcome outcome = run(null, context.nextEra(), true);
    context.updateEra = era;
    update = null;
    if (outcome == Outcome.BLOCKED) {
      settleLater(running.due.get(running.dueAt++));
    }
    return outcome == Outcome.DONE;
  }

  /** Has a node of a nested update settled once the outermost pass is over. */
  void settleLater(Derived node) {
    if (outer != null) {
      outer.settleLater(node);
    } else {
      blocked.push(node);
    }
  }

  private void deferBlocked() {
    Context home = context;
    while (blocked.size != 0) {
      Derived node = blocked.pop();
      home.defer(
          () -> {
            Update later = home.nextUpdate();
            later.settle(
                home,
                node,
                owner -> {
                  owner.own(node, true);
                  later.since = node.doubted;
                });
          });
    }
  }

  Outcome runFor(Derived node, Purpose why, long readEra, boolean mayWait) {
    purpose = why;
    stepsSince = outer == null ? Derived.ALWAYS : outer.stepsSince;
    idleChecks = 0;
    Outcome outcome = run(node, readEra, mayWait);
    purpose = null;
    if (idleChecks > ANCHORING_COST && outcome == Outcome.DONE && node.is(Node.CACHED)) {
      node.flags |= Node.ANCHORED;
      hold.links.adjust(node);
    }
    return outcome;
  }

  private Outcome run(Derived node, long newEra, boolean mayWait) {
    Reads outerReader = context.reader;
    Pass outerPass = context.pass;
    Object outerScope = context.scope;
    // What a definition sets off is part of its read, and need not evaluate all anew.
    era = outer != null && context.definitions != 0 ? outer.era : newEra;
    waits = mayWait;
    tracer = Tracer.active();
    hold.activity++;
    try {
      hold.pass = this;
      context.pass = this;
      if (node == null) {
        if (outerScope != null) {
          context.scope = null;
        }
        settleDue();
      } else if (purpose == Purpose.PREPARE ? node.is(Node.UNPREPARED) : want(node)) {
        settle(node);
      }
      while (postponed.size != 0) {
        settleIfStale(postponed.pop());
      }
      if (blocked.size != 0) {
        deferBlocked();
      }
      hold.succeed();
      return Outcome.DONE;
    } catch (Unwind abandoned) {
      Outcome outcome = isBlocked ? Outcome.BLOCKED : Outcome.ABANDONED;
      reset();
      deferBlocked();
      return outcome;
    } finally {
      hold.pass = outer;
      context.pass = outerPass;
      if (context.reader != outerReader) {
        context.reader = outerReader;
        Contexts.FLAGS[context.flagAt] = outerReader == null ? 0 : 1;
      }
      if (outerScope != null) {
        context.scope = outerScope;
      }
      hasMetCycle = false;
      isAbandoned = false;
    }
  }

  /** The graph needs no cleaning: a place counts only while the path has the node there. */
  private void reset() {
    Arrays.fill(path, null);
    postponed.clear();
    top = 0;
    unwindTo = NOT_UNWINDING;
    isBlocked = false;
  }

  private void settleDue() {
    Update running = update;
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
    if (isStale(node)) {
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
    if (node.era != era && !keepsValue(node)) {
      node.flags |= WANTED;
      return true;
    }
    return node.is(WANTED) || isStale(node);
  }

  private boolean keepsValue(Derived node) {
    if (node.is(Node.STEPS) || node.isKept()) {
      return true;
    } else if (!node.is(Node.CACHED)) {
      // Or else subscribing to each row of a ledger would evaluate all the rows before it.
      return purpose == Purpose.SUBSCRIBE
          && top > 0
          && node.is(Node.HELD)
          && !node.is(Node.INLINED)
          && node.failure() == null;
    }
    return depth >= RETRY_DEPTH && !(node.failure() instanceof Error || node.is(Node.UNPREPARED));
  }

  private void settle(Derived start) {
    int base = top;
    enter(start);
    while (top > base) {
      int at = top - 1;
      Derived node = path[at];
      try {
        if (node.is(Node.UNPREPARED) && !prepare(node, at)) {
          continue;
        }
        Derived input = cursors[at] < 0 ? null : check(node, at);
        if (input != null) {
          enter(input);
        } else {
          finish(node, at);
        }
      } catch (Unwind unwind) {
        if (isAbandoned || unwindTo < base) {
          throw unwind;
        }
        unwindTo = NOT_UNWINDING;
      }
    }
  }

  private void enter(Derived node) {
    if (node.place != Derived.NOWHERE) {
      for (Pass each = outer; each != null; each = each.outer) {
        if (each.isSettling(node)) {
          isBlocked = true;
          isAbandoned = true;
          throw Unwind.INSTANCE;
        }
      }
    }
    if (top == path.length) {
      cursors = Arrays.copyOf(cursors, 2 * top);
      path = Arrays.copyOf(path, 2 * top);
    }
    if (node.doubted == Derived.ALWAYS) {
      idleChecks += node.is(DIRTY) ? 0 : node.inputs.length;
      node.flags |= hold.clock - node.checked > OLDEST_CHECK ? DIRTY : 0;
    }
    node.place = top;
    // One that is only wanted has nothing to check.
    cursors[top] =
        node.checked < node.doubted && node.checked < hold.clock ? 0 : node.inputs.length;
    path[top++] = node;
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
    // An effect runs later, and must then find all that it reads up to date.
    int always = node.is(Node.REACTION) ? inputs.length : node.named;
    for (int i = cursors[at]; i < (node.is(DIRTY) ? always : inputs.length); i++) {
      Edge edge = inputs[i];
      if (edge.from instanceof Derived && isStale((Derived) edge.from)) {
        Derived input = (Derived) edge.from;
        if (isSettling(input)) {
          metCycle();
          node.flags |= DIRTY;
          continue;
        } else if (!node.is(Node.ON_CYCLE)) {
          cursors[at] = i;
          return input;
        } else if (i < always) {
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
    if (node.is(DIRTY) && context.batch != null) {
      context.batch.beforeChange(node);
    }
    boolean isUpdated = node.is(DIRTY);
    if (node.is(DIRTY | WANTED) && needsValue(node, at)) {
      isUpdated = evaluate(node, at);
    }
    if (node.is(DIRTY)) {
      for (Edge edge : node.inputs) {
        edge.seen = edge.from.version;
      }
    }
    if (hasMetCycle) {
      distrustUnsettled(node);
    }
    int flags = node.flags & ~(DIRTY | WANTED | Node.MARKED | Node.ON_CYCLE);
    if (isUpdated) {
      VarHandle.releaseFence();
      node.version++;
      flags = (flags & ~Node.DIFFERS) | (node.handlers == null ? 0 : Node.NEWS);
    }
    node.flags = flags;
    if (update != null && update.undo != null) {
      update.undo.judge(node, this);
    }
    VarHandle.releaseFence();
    node.checked = hold.clock;
    leave(node);
    if (node.doubted == Derived.ALWAYS) {
      if (node.isObserved() || node.is(Node.ANCHORED)) {
        hold.links.adjust(node);
      }
    } else if (node.is(Node.NEWS) && update != null && node.doubted >= update.since) {
      update.announce(node);
    }
  }

  /** A dependent that is not tracked evaluates an inlined composite as part of itself. */
  private boolean needsValue(Derived node, int at) {
    int kind = node.flags & (FIXED | Node.INLINED | Node.DISTINCT | WANTED);
    if (kind == (FIXED | Node.INLINED) && node.handlers == null && at > 0 && tracer == null) {
      Derived dependent = path[at - 1];
      if (dependent.is(Node.REACTION) || (dependent.flags & (FIXED | Node.STEPS)) == FIXED) {
        node.era = 0;
        return false;
      }
    }
    return !node.is(Node.REACTION);
  }

  /** The value of an input that is still being settled has not been seen, whatever it will be. */
  private void distrustUnsettled(Derived node) {
    for (Edge edge : node.inputs) {
      if (edge.from instanceof Derived && isSettling((Derived) edge.from)) {
        edge.seen = edge.from.version + Integer.MIN_VALUE;
      }
    }
  }

  private boolean evaluate(Derived node, int at) {
    cursors[at] = Math.min(cursors[at], 0) - 1;
    if (cursors[at] >= -Unwind.MAX_RESTARTS && context.scope == null) {
      return evaluateOnce(node);
    }
    Object outerScope = context.scope;
    try {
      // What a cache makes outlives whoever reads it first.
      context.scope = node.is(Node.CACHED) ? null : outerScope;
      return cursors[at] >= -Unwind.MAX_RESTARTS
          ? evaluateOnce(node)
          : asFloor(() -> evaluateOnce(node));
    } finally {
      context.scope = outerScope;
    }
  }

  /** Runs the work of the node on top, which is not unwound for depth. */
  private <T> T asFloor(Supplier<T> work) {
    int outerFloor = floor;
    int outerDepth = floorDepth;
    try {
      floor = top;
      floorDepth = depth;
      return work.get();
    } finally {
      floor = outerFloor;
      floorDepth = outerDepth;
    }
  }

  /** Runs a definition, keeps its result, and tells whether that is an update. */
  private boolean evaluateOnce(Derived node) {
    Reads reads = node.is(FIXED) ? null : recorder(node);
    Tracer.Step step = tracer == null ? null : tracer.beginEvaluation();
    context.setReader(reads);
    if (!node.is(Node.NEVER_BLOCKS)) {
      hold.lend();
    }
    long bits = 0;
    Object result = null;
    Throwable failure = null;
    boolean isSame = false;
    depth++;
    context.definitions++;
    try {
      if (node.type() != Values.REFERENCE) {
        bits = node.computeBits();
      } else {
        result = node.compute();
      }
      isSame =
          node.is(Node.DISTINCT)
              && node.era != 0
              && node.failure() == null
              && node.isSame(node, bits, result);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    depth--;
    if (--context.definitions == 0 && context.newlyObserved != null) {
      context.newlyObserved = null;
    }
    if (step != null && !(failure instanceof Unwind)) {
      hold.lend();
      step.evaluated(node, Values.box(node.type(), bits, result), failure, update == null);
    }
    if (!hold.resume() || isUnwinding()) {
      if (reads != null) {
        reads.end();
      }
      throw Unwind.INSTANCE;
    }
    if (reads != null) {
      if (!reads.isUnchanged()) {
        // An overflow ends an evaluation by chance, so what it has not read may still matter.
        hold.links.relink(node, reads, failure instanceof VirtualMachineError);
      }
      reads.end();
    }
    return keep(node, bits, result, failure, isSame);
  }

  private Reads recorder(Derived node) {
    if (depth >= recorders.length) {
      recorders = Arrays.copyOf(recorders, 2 * depth);
    }
    Reads reads = recorders[depth];
    if (reads == null) {
      reads = new Reads(this);
      recorders[depth] = reads;
    }
    reads.begin(node);
    return reads;
  }

  private boolean keep(Derived node, long bits, Object result, Throwable failure, boolean isSame) {
    node.era = era;
    Object kept = failure == null ? result : new Value.Failure(failure);
    if (node.is(Node.STEPS)) {
      Object accepted = node.accept(result, failure, stepping());
      if (accepted == Derived.SKIP) {
        return false;
      }
      kept = accepted == null && failure != null ? kept : accepted;
    }
    // A failure that has gone is news for caches, although no update has ended it.
    boolean isUpdated =
        node.is(DIRTY) || (node.is(Node.CACHED) && failure == null && node.failure() != null);
    if (node.is(Node.DISTINCT)) {
      isUpdated &= !isSame || node.is(Node.DIFFERS);
      node.flags |= isSame ? 0 : Node.DIFFERS;
    }
    if (failure == null) {
      node.bits = bits;
    }
    if (node.reference != kept) {
      VarHandle.releaseFence();
      node.reference = kept;
    }
    return isUpdated;
  }

  private Update stepping() {
    return update != null || outer == null ? update : outer.stepping();
  }

  /** Finds a node's named inputs, and tells whether it is still on the path. */
  private boolean prepare(Derived node, int at) {
    cursors[at] = -1;
    Node[] inputs;
    depth++;
    context.definitions++;
    try {
      inputs = asFloor(() -> callOut(null, node::findNamed));
    } catch (Unwind unwind) {
      throw unwind;
    } catch (Throwable failure) {
      if (!hold.resume()) {
        throw Unwind.INSTANCE;
      }
      node.reference = new Value.Failure(failure);
      node.version++;
      node.era = era;
      node.checked = hold.clock;
      node.flags &= ~WANTED;
      leave(node);
      return false;
    } finally {
      depth--;
      context.definitions--;
    }
    boolean isOpen = inputs.length > 0 && inputs[inputs.length - 1] == null;
    int count = inputs.length - (isOpen ? 1 : 0);
    for (int i = 0; i < count; i++) {
      own(inputs[i]);
    }
    hold.links.name(node, inputs, count);
    node.flags &= ~(Node.UNPREPARED | (isOpen ? FIXED | Node.NEVER_BLOCKS : 0));
    node.checked = 0;
    cursors[at] = 0;
    if (purpose == Purpose.PREPARE && at == 0) {
      node.reference = null;
      leave(node);
      return false;
    }
    return true;
  }

  <T> T callOut(Reads reader, Supplier<T> userCode) {
    hold.lend();
    T result = null;
    Throwable failure = null;
    try {
      result = context.with(reader, this, context.reading, context.scope, userCode);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    if (!hold.resume() || isUnwinding()) {
      throw Unwind.INSTANCE;
    } else if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }

  // What a running definition calls.

  Derived evaluating() {
    return path[top - 1];
  }

  Value read(Derived node) {
    Reads reader = context.reader;
    if (reader != null) {
      reader.add(node);
    }
    boolean isAtHand =
        (node.era == era || node.isKept())
            && node.place == Derived.NOWHERE
            && node.network == hold.network
            && (node.checked >= node.doubted || node.checked == hold.clock);
    return isAtHand ? node : pull(node);
  }

  Value pull(Derived node) {
    Reads reader = context.reader;
    boolean wasLent = hold.isLent();
    RuntimeException cycle = null;
    try {
      own(node);
      if (isSettling(node)) {
        cycle = closeCycle(node);
      } else if (!want(node)) {
        return node;
      } else if (depth - floorDepth < Unwind.MAX_DEPTH) {
        settle(node);
      } else {
        settleDeep(node);
      }
    } catch (Unwind unwind) {
      if (!isAbandoned || !Initializer.runsWithin(1)) {
        throw unwind;
      }
      return new Reading(context).evaluate(node);
    } catch (Throwable failure) {
      hold.breakage = failure;
      throw failure;
    } finally {
      if (context.reader != reader) {
        context.reader = reader;
        Contexts.FLAGS[context.flagAt] = reader == null ? 0 : 1;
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

  private void settleDeep(Derived node) {
    if (Initializer.runsWithin(depth - floorDepth)) {
      asFloor(
          () -> {
            settle(node);
            return null;
          });
      return;
    }
    enter(node);
    unwindTo = floor;
    throw Unwind.INSTANCE;
  }

  /**
   * A node that is only checking its inputs might not read them. So if there is one on the cycle,
   * it is evaluated at once, and only a cycle of running definitions is an exception.
   */
  private RuntimeException closeCycle(Derived start) {
    metCycle();
    int firstChecking = top;
    int running = 0;
    for (int at = top - 1; at >= start.place; at--) {
      if (cursors[at] >= 0) {
        path[at].flags |= Node.ON_CYCLE | DIRTY;
        firstChecking = at;
      } else {
        running++;
      }
    }
    if (firstChecking < top && !Initializer.runsWithin(Math.min(running, depth))) {
      while (top > firstChecking + 1) {
        leave(path[top - 1]);
      }
      unwindTo = firstChecking;
      throw Unwind.INSTANCE;
    }
    List<String> names = new ArrayList<>();
    for (int at = start.place; at < top; at++) {
      if (!path[at].is(Node.PART)) {
        names.add(path[at].name);
      }
    }
    names.add(start.name);
    return Cycles.through(names);
  }

  private void metCycle() {
    hasMetCycle = true;
    if (hold.network.cycles == null) {
      hold.network.cycles = new Cycles();
    }
  }

  private boolean isUnwinding() {
    return isAbandoned || unwindTo != NOT_UNWINDING;
  }

  /** Takes the network back, joined with a node's. A plain read gives up rather than wait. */
  private void own(Node node) {
    if (!isUnwinding() && !(hold.resume() && hold.own(node, waits))) {
      hold.abandonPasses();
    }
    if (isUnwinding()) {
      throw Unwind.INSTANCE;
    }
    node.flags |= Node.LINKED;
  }

  /** Comes before a read that has no edge yet, so that the value cannot be a mixed one. */
  void join(Node node) {
    if (node.network() != hold.network || !node.is(Node.LINKED)) {
      ownForRead(node);
    }
  }

  /** Keeps a definition that has been taken over from going on with mixed values. */
  void checkOwnership() {
    if (hold.isTakenOver()) {
      ownForRead(root());
    }
  }

  private void ownForRead(Node node) {
    boolean wasLent = hold.isLent();
    try {
      own(node);
    } catch (Unwind unwind) {
      if (!Initializer.runsWithin(1)) {
        throw unwind;
      }
    } catch (Throwable failure) {
      hold.breakage = failure;
      throw failure;
    } finally {
      if (wasLent) {
        hold.lend();
      }
    }
  }

  // After a takeover.

  Derived root() {
    return path[0];
  }

  /** Whether no other thread has settled a node that it or an enclosing pass is at. */
  boolean isIntact() {
    for (int at = 0; at < top; at++) {
      if (path[at].place != at) {
        return false;
      }
    }
    return outer == null || outer.isIntact();
  }

  void regained() {
    if (update != null) {
      update.markAgain(hold);
    }
    if (outer != null) {
      outer.regained();
    }
  }
}
