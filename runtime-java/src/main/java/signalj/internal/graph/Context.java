package signalj.internal.graph;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import signalj.internal.owner.Hold;
import signalj.internal.value.Failures;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/**
 * What one thread is doing in the runtime. Whoever changes it for the time of a call puts it back
 * by plain stores, since there may be no stack left for another call.
 */
public final class Context {
  private static final int ERAS_AT_ONCE = 1 << 20;
  private static final AtomicLong ERAS = new AtomicLong();

  final WeakReference<Thread> thread;

  /** The number of calls in progress that have set its reader or its scope. */
  int uses;

  /** The next collection clears it. */
  final WeakReference<Object> young = new WeakReference<>(new Object());

  /** Where in {@link Contexts#FLAGS} it says whether its reader tracks. */
  final int flagAt;

  final boolean isGuest;

  /** These three are replaced together when the hold is broken. */
  Hold hold;

  Links links;
  Pass pass;

  /** Null outside any definition or effect. */
  Reader reader;

  /** The number of definitions in progress, and of those that a static initializer has hidden. */
  int depth;

  int hiddenDepth;

  /** The sources that have got their first observer during the outermost definition, or null. */
  Set<Node> newlyObserved;

  Batch batch;
  Initializer initializer;

  /** What owns new subscriptions, or null. Handlers and caches run without it. */
  public Object scope;

  /** What else the packages above keep for the code in progress. A static initializer hides it. */
  public Object activity;

  /** Side effects that wait until no definition is in progress, or null. */
  ArrayDeque<Runnable> deferred;

  /** The updates in progress, outermost first, and beyond {@link #level} some for reuse. */
  Update[] updates = new Update[2];

  int level;

  /** The source of a feedback loop that has run into the limit of nesting, or null. */
  Source runaway;

  /** When the node had last been updated whose value {@link #settle} has last copied. */
  long copiedAt;

  /** One for each depth of evaluation, and one for effects. */
  private Reads[] recorders;

  private Reads effectReads;
  private long era;

  Context(Thread thread, int flagAt, boolean isGuest) {
    this.thread = new WeakReference<>(thread);
    this.flagAt = flagAt;
    this.isGuest = isGuest;
    renewHold();
  }

  /** Begins a use. Its end counts down again, by a plain store. */
  void enter() {
    if (uses == 0 && isGuest) {
      Contexts.countGuest(1);
    }
    uses++;
  }

  boolean isIdle() {
    return uses == 0 && level == 0 && deferred == null;
  }

  /** The hold for a new operation. */
  Hold hold() {
    return hold.breakage == null ? hold : renewHold();
  }

  private Hold renewHold() {
    if (hold != null && hold.evaluations != null) {
      throw Failures.rethrow(hold.breakage);
    }
    Hold fresh = new Hold(thread);
    Links freshLinks = new Links(this, fresh);
    Pass freshPass = new Pass(this, fresh, freshLinks);
    recorders = new Reads[4];
    effectReads = null;
    pass = freshPass;
    links = freshLinks;
    hold = fresh;
    return fresh;
  }

  /** Owns a node's network, for work that may need no more than a shared one. */
  void ownBriefly(Node node) {
    if (hold.evaluations != null || batch != null || !hold.tryOwn(node)) {
      hold.own(node, true);
    }
  }

  /** Goes back to user code. A definition or a batch keeps the network, but lent. */
  void letGo() {
    if (hold.evaluations != null || batch != null) {
      hold.lend();
    } else if (hold.resume()) {
      hold.release();
    }
  }

  /** Runs work that runs no user code, as the owner of a node's network. */
  void asOwner(Node node, Runnable work) {
    try {
      hold().own(node, true);
      work.run();
      letGo();
    } catch (Throwable failure) {
      hold.breakage = failure;
      throw failure;
    }
  }

  void assign(Source source, long bits, Object reference, Object store) {
    if (!isBatching()) {
      nextUpdate().assign(this, source, bits, reference, store);
    } else {
      batch.assign(this, source, bits, reference, store);
    }
  }

  Reads recorder(Pass evaluator) {
    Reads reads = depth < recorders.length ? recorders[depth] : null;
    if (reads == null) {
      recorders = depth < recorders.length ? recorders : Arrays.copyOf(recorders, 2 * depth);
      reads = recorders[depth] = new Reads(this, evaluator);
    }
    return reads;
  }

  Reads beginReads(Reaction effect) {
    if (effectReads == null || effectReads.effect != null) {
      effectReads = new Reads(this, null);
    }
    effectReads.effect = effect;
    effectReads.expected = effect.inputs;
    return effectReads;
  }

  Update nextUpdate() {
    Update next = level < updates.length ? updates[level] : null;
    return next != null && !next.caller.isDead ? next : newUpdate();
  }

  private Update newUpdate() {
    updates = level < updates.length ? updates : Arrays.copyOf(updates, 2 * level);
    updates[level] = new Update(thread);
    return updates[level];
  }

  /** The era of the update whose handlers are running, or else one that no node has had. */
  long updateEra() {
    return level == 0 || updates[level - 1].era == 0 ? Long.MAX_VALUE : updates[level - 1].era;
  }

  /** A number that no other read or update has, on any thread. */
  public long nextEra() {
    if ((era & (ERAS_AT_ONCE - 1)) == 0) {
      era = ERAS.getAndAdd(ERAS_AT_ONCE);
    }
    return ++era;
  }

  void setReader(Reader next) {
    if (reader != next) {
      reader = next;
      Contexts.FLAGS[flagAt] = next == null ? 0 : next.tracks;
    }
  }

  /** The calling thread's reader if that hears of reads, and else null. */
  public static Reader tracker() {
    Context context = Contexts.mayBeTracking() ? Contexts.active() : null;
    Reader reader = context == null ? null : context.reader;
    return reader != null && reader.tracks != 0 ? reader : null;
  }

  /** Null outside any definition or effect. */
  public Reader reader() {
    return reader;
  }

  /** Whether a batch is open, also outside the running definition. */
  public boolean isInBatch() {
    return batch != null;
  }

  /** Whether an assignment now would be put off. */
  boolean isBatching() {
    return batch != null && batch.definitions == depth - hiddenDepth;
  }

  /**
   * Evaluates a node as the owner of its network, as part of a read that may have an era already,
   * and gives what holds the value. Unless it waits, it gives null if the network is busy.
   */
  public Value settle(Derived node, boolean waits, long readEra) {
    return settle(node, waits ? Pass.Purpose.WAIT : Pass.Purpose.TRY, readEra);
  }

  Value settle(Derived node, Pass.Purpose purpose, long readEra) {
    try {
      hold();
      Value value = pass.settleAlone(node, purpose, readEra) ? node : null;
      if (value != null && !node.is(Node.CACHED)) {
        value = new Value(); // The node forgets it if its last handler is closed.
        value.set(node.bits, node.reference);
        copiedAt = node.changed;
      }
      letGo();
      return value;
    } catch (Throwable failure) {
      hold.breakage = failure;
      throw failure;
    }
  }

  /**
   * Runs code with a reader and a scope, which may be null, and as a definition if asked. The code
   * may set the activity for its own time.
   */
  public <T> T with(Reader newReader, Object newScope, boolean isDefinition, Supplier<T> work) {
    Reader outerReader = reader;
    Object outerScope = scope;
    Object outerActivity = activity;
    int outerDepth = depth;
    enter();
    try {
      setReader(newReader);
      scope = newScope;
      depth += isDefinition ? 1 : 0;
      return work.get();
    } finally {
      reader = outerReader;
      Contexts.FLAGS[flagAt] = outerReader == null ? 0 : outerReader.tracks;
      scope = outerScope;
      activity = outerActivity;
      depth = outerDepth;
      newlyObserved = outerDepth == hiddenDepth ? null : newlyObserved;
      if (--uses == 0 && isGuest) {
        Contexts.countGuest(-1);
      }
    }
  }

  /** Runs code whose reads are nobody's dependency, and perhaps outside any scope. */
  public static <T> T untracked(boolean keepsScope, Supplier<T> work) {
    Context context = Contexts.active();
    if (context == null) {
      return work.get();
    }
    Reader quiet = context.reader == null ? null : context.reader.untracked();
    return context.with(quiet, keepsScope ? context.scope : null, false, work);
  }

  /** Runs code as a handler runs: also apart from any definition that has led to it. */
  public static void runApart(Runnable work) {
    Context context = Contexts.active();
    if (context == null || (context.reader == null && context.scope == null)) {
      work.run();
      return;
    }
    context.with(
        null,
        null,
        false,
        () -> {
          work.run();
          return null;
        });
  }

  /**
   * For an evaluation that {@link Node#NEVER_BLOCKS}: lends the network for user code whose reads
   * go to a reader, or for null to nobody. {@link #endCall} must follow, whatever that code does.
   */
  public void beginCall(Reader callReader) {
    setReader(callReader != null ? callReader : pass);
    hold.lend();
  }

  /** Takes the network back. Like a read, it may end the evaluation by an {@link Unwind}. */
  public void endCall() {
    pass.endCall();
  }

  /** For an evaluation: settles a node, and tells whether that has been updated since some time. */
  public boolean isNewer(Node input, long time) {
    return pass.isNewer(input, time);
  }

  /** For an evaluation: gives the time, after the nodes that its parts now follow are attached. */
  public long finishParts() {
    links.drain();
    return hold.clock;
  }

  /**
   * Notes a source that is about to get an observer, since a definition may assign what had none. A
   * node that links its parts is in a definition of its own, which does not count.
   */
  void observes(Node node, int ownDepth) {
    if (depth - ownDepth > hiddenDepth && node instanceof Source && !node.isObserved()) {
      newlyObserved = newlyObserved != null ? newlyObserved : Values.identitySet();
      newlyObserved.add(node);
    }
  }

  /** Puts off a side effect until the running update or read is over. */
  public void defer(Runnable work) {
    deferred = deferred != null ? deferred : new ArrayDeque<>();
    deferred.add(work);
  }

  /** Runs what is deferred, unless an effect would then go on with a value that it has read. */
  public void catchUp() {
    if (deferred != null && reader == null) {
      Failures.reportIfAny(runDeferred(null));
    }
  }

  /** Gives the failures, added to earlier ones, which may be null. */
  public Failures runDeferred(Failures earlier) {
    Failures failures = earlier;
    // What the work defers in turn is run within it, and must not find the rest of this.
    ArrayDeque<Runnable> all = depth == 0 ? deferred : null;
    deferred = depth == 0 ? null : deferred;
    for (Runnable next; all != null && (next = all.poll()) != null; ) {
      try {
        runApart(next);
      } catch (Throwable failure) {
        failures = Failures.add(failures, failure);
      }
    }
    return all != null && deferred != null ? runDeferred(failures) : failures;
  }
}
