package signalj.internal;

import java.util.ArrayDeque;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.Supplier;

/**
 * One thread's state. A <em>pass</em> is an outermost read, or the first phase of an update: the
 * stretch in which each composite is evaluated at most once. Handlers run outside of passes.
 */
public final class Context {
  private static final ThreadLocal<Context> CURRENT = new Contexts();
  private static final AtomicLongFieldUpdater<Context> GRAPH_STAMP =
      AtomicLongFieldUpdater.newUpdater(Context.class, "graphStamp");
  private static final long NO_PLAN = -1;
  private static final Step[] NO_STEPS = {};

  final Thread thread = Thread.currentThread();
  private final Visits visited = new Visits();
  private ArrayDeque<Runnable> deferred;
  private boolean inPass;

  /** It changes at each start and each end of a pass. */
  long pass;

  /** The numbers of the running pass's plan, and of the one that visits were last marked with. */
  long runningPlan = NO_PLAN;

  long markedPlan;

  /**
   * Stays the same for as long as nothing changes at the nodes that this thread visited last, so
   * that a plan is checked with one comparison. Whoever changes one sets it to 0.
   */
  private volatile long graphStamp;

  private long numbers;

  /** Where in {@link Trackers#MARKS} this thread stores {@link #mark} while it tracks. */
  int slot = -1;

  long mark;

  final Links links = new Links(this);
  final Update update = new Update(this);
  final Propagation propagation = new Propagation(this);

  /** Carries a value out of the pass that computed it. */
  final Value result = new Value(0, null);

  /** Who depends on what is read now, if anyone. {@link Trackers} must hear of each change. */
  Reader reader;

  /** What is read now will have a dependent, so it must find its own dependencies. */
  boolean linking;

  /** The innermost composite with operators that is being evaluated. */
  Composite defining;

  /** The number of evaluations in progress. */
  int depth;

  Batch batch;

  /** The calling thread's context. */
  public static Context current() {
    return CURRENT.get();
  }

  /** Runs code whose reads are nobody's dependency. */
  public static <T> T untracked(Supplier<T> read) {
    Context context = current();
    Reader outerReader = context.reader;
    boolean outerLinking = context.linking;
    context.setReader(null);
    context.linking = false;
    try {
      return read.get();
    } finally {
      context.setReader(outerReader);
      context.linking = outerLinking;
    }
  }

  static void runUntracked(Runnable work) {
    untracked(
        () -> {
          work.run();
          return null;
        });
  }

  /** Reports a read that is about to happen. */
  void report(Node node) {
    if (reader != null) {
      reader.read(node);
    }
  }

  void setReader(Reader next) {
    if (reader == next) {
      return;
    }
    if (slot < 0) {
      mark = thread.getId();
      slot = Trackers.claim(thread);
    }
    reader = next;
    Trackers.MARKS[slot] = next == null ? 0 : mark;
  }

  long nextNumber() {
    return ++numbers;
  }

  long graphStamp() {
    return graphStamp;
  }

  /** Gives a stamp that any change from now on will clear. */
  long renewGraphStamp() {
    long stamp = graphStamp;
    if (stamp == 0) {
      stamp = nextNumber();
      graphStamp = stamp;
    }
    return stamp;
  }

  void clearGraphStamp() {
    if (isCurrent()) {
      GRAPH_STAMP.lazySet(this, 0);
    } else {
      graphStamp = 0;
    }
  }

  boolean isCurrent() {
    return thread == Thread.currentThread();
  }

  /** Whether it is the calling thread's, and that is in no pass, batch or effect. */
  boolean isIdle() {
    return isCurrent() && !inPass && batch == null && reader == null;
  }

  boolean inPass() {
    return inPass;
  }

  /** Returns the reader to give to {@link #endPass}. */
  Reader beginPass() {
    links.clear();
    restartPass();
    Reader outerReader = reader;
    setReader(null);
    linking = false;
    depth = 0;
    inPass = true;
    return outerReader;
  }

  void restartPass() {
    visited.leaveAll();
    runningPlan = NO_PLAN;
    pass++;
  }

  void endPass(Reader outerReader) {
    try {
      finishPass();
    } finally {
      abandonPass(outerReader);
    }
  }

  /** Does what the pass's evaluations have left to do. */
  void finishPass() {
    links.finish();
    visited.leaveAll();
  }

  /** Leaves the pass, finished or not. The next one tidies up. */
  void abandonPass(Reader outerReader) {
    inPass = false;
    pass++;
    setReader(outerReader);
  }

  /** Runs work in a pass, the running one if there is one, as nobody's dependency. */
  void isolated(Runnable work) {
    if (inPass) {
      runUntracked(work);
      return;
    }
    Reader outerReader = beginPass();
    try {
      work.run();
    } finally {
      endPass(outerReader);
    }
    runDeferred();
  }

  /** Puts off work that may assign signals until no pass is running. */
  void defer(Runnable work) {
    if (deferred == null) {
      deferred = new ArrayDeque<>();
    }
    deferred.add(work);
  }

  boolean hasDeferred() {
    return deferred != null && !deferred.isEmpty();
  }

  void runDeferred() {
    while (hasDeferred()) {
      runUntracked(deferred.remove());
    }
  }

  /** Pulls a node that is about to get a dependent or a handler. */
  Visit pullLinked(Computed node) {
    boolean outerLinking = linking;
    linking = true;
    try {
      return node.pull(this);
    } finally {
      linking = outerLinking;
    }
  }

  /** This thread's visit to a node in the running pass. */
  Visit visit(Node node) {
    Visit visit = node.visit;
    return enter(visit != null && visit.context == this ? visit : takeOver(node, visit));
  }

  /** Makes one of this thread's visits part of the running pass. */
  Visit enter(Visit visit) {
    if (visit.pass != pass) {
      visited.push(visit);
      visit.enter(pass);
    }
    return visit;
  }

  private Visit takeOver(Node node, Visit foreign) {
    Visit own = null;
    if (foreign != null) {
      own = visited.find(node);
      own = own != null ? own : update.findInProgress(node);
      if (own != null && (own.pass == pass || own.isMarked())) {
        return own; // Taking the node back would hide the overlap.
      }
    }
    if (own == null) {
      own = new Visit(this, node);
    }
    node.receive(own);
    return own;
  }

  private Step[] stepsOfPass() {
    return runningPlan == NO_PLAN ? NO_STEPS : update.innermostPlan().steps;
  }

  /** Whether another thread has come to one of this pass's nodes since this one did. */
  boolean wasOverlapped() {
    boolean overlapped = false;
    for (int i = 0; i < visited.size(); i++) {
      overlapped |= visited.get(i).node.visit != visited.get(i);
    }
    for (Step step : stepsOfPass()) {
      overlapped |= step.node.visit != step.visit;
    }
    return overlapped;
  }

  /** The failure for a node that is read while it is being evaluated. */
  IllegalStateException cycleThrough(Visit start) {
    TreeMap<Integer, String> path = new TreeMap<>();
    for (int i = 0; i < visited.size(); i++) {
      path.put(visited.get(i).depth, visited.get(i).node.name);
    }
    for (Step step : stepsOfPass()) {
      path.put(step.visit.pass == pass ? step.visit.depth : 0, step.node.name);
    }
    StringJoiner text = new StringJoiner(" -> ", "signals form a cycle: ", "");
    path.tailMap(start.depth).values().forEach(text::add);
    return new IllegalStateException(text.add(start.node.name).toString());
  }
}
