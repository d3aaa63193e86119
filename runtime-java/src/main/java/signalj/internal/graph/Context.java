package signalj.internal.graph;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What one thread is doing in the runtime. Whoever changes it for the time of a call puts it back
 * by plain stores, since there may be no stack left for another call.
 */
public final class Context {
  private static final int ERAS_AT_ONCE = 1 << 20;
  private static final AtomicLong ERAS = new AtomicLong();

  final WeakReference<Thread> thread;

  /** The thread, while it is inside the runtime. */
  Thread user;

  /** The next collection clears it. */
  final WeakReference<Object> young = new WeakReference<>(new Object());

  /** Where in {@link Contexts#FLAGS} it says whether it has a reader. */
  final int flagAt;

  private final Runnable departure;

  /** The number of calls into the runtime that are in progress. */
  int uses;

  Hold hold;

  /** What hears of reads. Null if they are not tracked. */
  Reads reader;

  /** The pass, or else the reading, whose definition is running. A handler or effect hides them. */
  Pass pass;

  Reading reading;

  /** The number of definitions in progress. Only a static initializer hides them. */
  int definitions;

  /** The sources that have got their first observer during the outermost definition, or null. */
  List<Node> newlyObserved;

  Batch batch;

  /** What owns new subscriptions, or null. The graph only hides it. */
  public Object scope;

  /** What else a package above keeps for the code in progress. A static initializer hides it. */
  public Object starts;

  /** The reading that must leave nothing running, or null. */
  Reading inspection;

  Initializer initializer;

  /** Side effects that wait until no definition is in progress, or null. */
  ArrayDeque<Runnable> deferred;

  /** The updates in progress, outermost first, and beyond {@link #level} some for reuse. */
  Update[] updates = new Update[2];

  int level;

  /** The source of a feedback loop that has run into the limit of nesting, or null. */
  Source runaway;

  /** The era of its last update, whose failures its effects need not work out again. */
  long updateEra;

  Reads spareReads;
  private Pass idlePass;
  private long era;

  Context(Thread thread, int flagAt, Runnable departure) {
    this.thread = new WeakReference<>(thread);
    this.flagAt = flagAt;
    this.departure = departure;
    hold = new Hold(this.thread);
  }

  void leave() {
    user = null;
    if (departure != null) {
      departure.run();
    }
  }

  /** Runs work with the calling thread's context. */
  public static <T> T use(Function<Context, T> work) {
    Context context = Contexts.enter();
    try {
      return work.apply(context);
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  /** The hold for a new operation. */
  Hold hold() {
    if (hold.breakage != null) {
      if (hold.pass != null) {
        throw Failures.rethrow(hold.breakage);
      }
      hold = new Hold(thread);
      idlePass = null;
    }
    return hold;
  }

  Update nextUpdate() {
    if (level == updates.length) {
      updates = Arrays.copyOf(updates, 2 * level);
    }
    Update next = updates[level];
    if (next == null || next.isDead) {
      next = new Update(thread);
      updates[level] = next;
    }
    return next;
  }

  Pass nextPass() {
    if (hold.pass != null) {
      return new Pass(this, hold, hold.pass);
    } else if (idlePass == null) {
      idlePass = new Pass(this, hold, null);
    }
    return idlePass;
  }

  /** A number that no other read or update has, on any thread. */
  long nextEra() {
    if ((era & (ERAS_AT_ONCE - 1)) == 0) {
      era = ERAS.getAndAdd(ERAS_AT_ONCE);
    }
    return ++era;
  }

  void setReader(Reads next) {
    if (reader != next) {
      reader = next;
      Contexts.FLAGS[flagAt] = next == null ? 0 : 1;
    }
  }

  /** Whether anything hears of the calling thread's reads. */
  public static boolean isTracking() {
    Context context = Contexts.mayBeTracking() ? Contexts.active() : null;
    return context != null && context.reader != null;
  }

  /** What records the reads of the running definition or effect, or null. */
  public Reads recorder() {
    return reader != null && reader.records() ? reader : null;
  }

  /** The node whose definition is running. */
  public Derived evaluating() {
    return pass != null ? pass.evaluating() : reading != null ? reading.evaluating() : null;
  }

  /** Comes before what would outlast an inspection, which may refuse it. */
  public static void beforeStarting(String deed) {
    Context context = Contexts.active();
    if (context != null && context.inspection != null) {
      context.inspection.beforeStarting(deed);
    }
  }

  /** Whether an inspection is in progress. */
  public boolean isInspecting() {
    return inspection != null;
  }

  /** Gives a node that {@link Node#STEPS} its first value. */
  public void start(Derived node) {
    if (pass != null) {
      pass.pull(node);
    } else {
      settle(node, Pass.Purpose.FOLLOW, nextEra());
    }
  }

  /** Whether a batch is open, also outside the running definition. */
  public boolean isInBatch() {
    return batch != null;
  }

  /** Whether an assignment now would be put off. */
  boolean isBatching() {
    return batch != null && batch.definitions == definitions;
  }

  Value read(Derived node) {
    if (pass != null) {
      return pass.read(node);
    } else if (reading != null) {
      return reading.read(node);
    } else if (reader != null && reader.records()) {
      return readForEffect(node);
    } else if (reader != null) {
      reader.add(node);
    }
    boolean isSettled =
        node.isKept() && node.isClean()
            || (Reading.wantsOwner(node) && settle(node, Pass.Purpose.READ, nextEra()));
    Value value = isSettled ? node : new Reading(this).evaluate(node);
    catchUp();
    return value;
  }

  private Value readForEffect(Derived node) {
    Reads effect = reader;
    boolean isSettled =
        ((node.isKept() || (node.is(Node.CACHED) && node.era == updateEra)) && node.isClean())
            || settle(node, Pass.Purpose.FOLLOW, nextEra());
    effect.add(node);
    return isSettled ? node : new Reading(this).evaluate(node);
  }

  /**
   * Evaluates a node as the owner of its network. It fails for a plain read if the network is busy,
   * and for any if the node depends on a definition that this thread has set aside.
   */
  boolean settle(Derived node, Pass.Purpose purpose, long readEra) {
    return settle(node, purpose, readEra, null);
  }

  /** Likewise, and gives the node a handler, unless that is null, before it lets go. */
  boolean settle(Derived node, Pass.Purpose purpose, long readEra, Handler handler) {
    Hold current = hold();
    boolean waits = purpose != Pass.Purpose.READ || node.is(Node.NEEDS_OWNER);
    try {
      Pass.Outcome outcome = Pass.Outcome.ABANDONED;
      while (current.own(node, waits)) {
        outcome = nextPass().runFor(node, purpose, readEra, waits);
        if (outcome != Pass.Outcome.ABANDONED || !waits) {
          break;
        }
      }
      if (handler != null) {
        handler.link(this, node);
        if (outcome == Pass.Outcome.BLOCKED) {
          current.pass.settleLater(node);
        }
      }
      current.leave(this);
      return outcome == Pass.Outcome.DONE;
    } catch (Throwable failure) {
      current.breakage = failure;
      throw failure;
    }
  }

  /** Has a node find its named inputs, unless it has. A failure is thrown, and not kept. */
  public void prepare(Derived node) {
    if (node.is(Node.UNPREPARED) && settle(node, Pass.Purpose.PREPARE, nextEra())) {
      Throwable failure = node.is(Node.UNPREPARED) ? node.failure() : null;
      if (failure != null) {
        throw Failures.rethrow(failure);
      }
    }
  }

  /** Has a node let go of its inputs for good. */
  public void cutOff(Derived node) {
    Hold current = hold();
    try {
      current.own(node, true);
      current.links.cutOff(node);
      current.leave(this);
    } catch (Throwable failure) {
      current.breakage = failure;
      throw failure;
    }
  }

  /** Runs code whose reads are nobody's dependency. */
  public static <T> T untracked(Supplier<T> work) {
    Context context = Contexts.active();
    return context == null || context.reader == null
        ? work.get()
        : context.with(null, context.pass, context.reading, context.scope, work);
  }

  /** Runs a test whose reads are nobody's dependency, and which fails if it reads a signal. */
  public static boolean readsNoSignal(BooleanSupplier test) {
    boolean[] hasRead = {false};
    Reads listener = Reads.listening(node -> hasRead[0] = true);
    return use(
            context ->
                context.with(listener, context.pass, context.reading, null, test::getAsBoolean))
        && !hasRead[0];
  }

  /** Runs code whose reads are nobody's dependency, outside any scope. */
  public static <T> T detached(Supplier<T> work) {
    Context context = Contexts.active();
    return context == null
        ? work.get()
        : context.with(null, context.pass, context.reading, null, work);
  }

  /** Runs code as a handler runs: also apart from any definition that has led to it. */
  public static void runApart(Runnable work) {
    Context context = Contexts.active();
    if (context == null || context.isApart()) {
      work.run();
      return;
    }
    context.with(
        null,
        null,
        null,
        null,
        () -> {
          work.run();
          return null;
        });
  }

  boolean isApart() {
    return reader == null && pass == null && reading == null && scope == null;
  }

  <T> T with(Reads newReader, Pass newPass, Reading newReading, Object newScope, Supplier<T> work) {
    Reads outerReader = reader;
    Pass outerPass = pass;
    Reading outerReading = reading;
    Object outerScope = scope;
    try {
      setReader(newReader);
      pass = newPass;
      reading = newReading;
      scope = newScope;
      return work.get();
    } finally {
      reader = outerReader;
      Contexts.FLAGS[flagAt] = outerReader == null ? 0 : 1;
      pass = outerPass;
      reading = outerReading;
      scope = outerScope;
    }
  }

  /**
   * For an evaluation that {@link Node#NEVER_BLOCKS}: lends the network for a call of user code.
   * Like a read, it may end the evaluation by an {@link Unwind}.
   */
  public <T> T callOut(boolean isTracked, Supplier<T> userCode) {
    return pass.callOut(isTracked ? reader : null, userCode);
  }

  /** Notes a source that is about to get an observer. A definition may assign what had none. */
  void observes(Node node) {
    if (definitions != 0 && node instanceof Source && !node.isObserved()) {
      if (newlyObserved == null) {
        newlyObserved = new ArrayList<>();
      }
      newlyObserved.add(node);
    }
  }

  /** Puts off a side effect until the running update or read is over. */
  public void defer(Runnable work) {
    if (deferred == null) {
      deferred = new ArrayDeque<>();
    }
    deferred.add(work);
  }

  /** Runs work that may assign: now, or once the running definition is over. */
  public static void outsideDefinitions(Runnable work) {
    Context context = Contexts.active();
    if (context != null && context.definitions != 0) {
      context.defer(work);
    } else {
      work.run();
    }
  }

  /** Runs what is deferred, unless an effect would then go on with a value that it has read. */
  public void catchUp() {
    if (deferred != null && reader == null) {
      Failures.reportIfAny(runDeferred(null));
    }
  }

  /** Gives the failures, added to earlier ones, which may be null. */
  Failures runDeferred(Failures earlier) {
    Failures failures = earlier;
    while (deferred != null && definitions == 0) {
      Runnable next = deferred.remove();
      if (deferred.isEmpty()) {
        deferred = null;
      }
      try {
        runApart(next);
      } catch (Throwable failure) {
        failures = Failures.add(failures, failure);
      }
    }
    return failures;
  }
}
