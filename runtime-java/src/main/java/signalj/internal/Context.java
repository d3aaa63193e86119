package signalj.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * One thread's state. A <em>pass</em> is an outermost read, or the first phase of an update: the
 * stretch in which each composite is evaluated at most once. Handlers run outside of passes.
 */
public final class Context {
  private static final ThreadLocal<Context> CURRENT = ThreadLocal.withInitial(Context::new);

  /**
   * Spares reads the thread-local lookup. A thread sets it before it tracks, so it may be plain.
   */
  private static boolean everTracked;

  private final Thread thread = Thread.currentThread();
  private final VisitStack visited = new VisitStack();
  private ArrayDeque<Runnable> deferred;
  private boolean inPass;
  private long pass;

  final Links links = new Links(this);
  final Update update = new Update(this);
  final Propagation propagation = new Propagation(this);

  /** Carries a value out of the pass that computed it. */
  final Value result = new Value(0, null);

  /** Who depends on what is read now, if anyone. */
  Reader reader;

  /** What is read now will have a dependent, so it must find its own dependencies. */
  boolean linking;

  /** The innermost composite with operators that is being evaluated. */
  Composite defining;

  /** The number of evaluations in progress. */
  int depth;

  Batch batch;

  private Context() {}

  /** The calling thread's context. */
  public static Context current() {
    return CURRENT.get();
  }

  /** Whether a read on this thread is somebody's dependency. */
  public static boolean isTracking() {
    return everTracked && CURRENT.get().reader != null;
  }

  /** Runs code whose reads are nobody's dependency. */
  public static <T> T untracked(Supplier<T> read) {
    Context context = current();
    Reader outerReader = context.reader;
    boolean outerLinking = context.linking;
    context.reader = null;
    context.linking = false;
    try {
      return read.get();
    } finally {
      context.reader = outerReader;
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
  public void report(Node node) {
    if (reader != null) {
      reader.read(node);
    }
  }

  void trackWith(Reader next) {
    if (!everTracked) {
      everTracked = true;
    }
    reader = next;
  }

  boolean isCurrent() {
    return thread == Thread.currentThread();
  }

  boolean inPass() {
    return inPass;
  }

  /** Returns the reader to give to {@link #endPass}. */
  Reader beginPass() {
    links.clear();
    restartPass();
    Reader outerReader = reader;
    if (outerReader != null) {
      reader = null;
    }
    linking = false;
    depth = 0;
    inPass = true;
    return outerReader;
  }

  void restartPass() {
    forgetVisits();
    pass++;
  }

  long pass() {
    return pass;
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
    forgetVisits();
  }

  /** Leaves the pass, finished or not. The next one tidies up. */
  void abandonPass(Reader outerReader) {
    inPass = false;
    if (reader != outerReader) {
      reader = outerReader;
    }
  }

  private void forgetVisits() {
    while (visited.size() > 0) {
      visited.pop().leave();
    }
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
    if (visit == null || visit.context != this) {
      visit = takeOver(node, visit);
    }
    if (visit.pass != pass) {
      visited.push(visit);
      visit.enter(pass, false);
    }
    return visit;
  }

  private Visit takeOver(Node node, Visit foreign) {
    Visit own = null;
    if (foreign != null) {
      own = visited.find(node);
      own = own != null ? own : update.findInProgress(node);
      if (own != null && own.pass == pass) {
        return own; // Taking the node back would hide the overlap.
      }
    }
    if (own == null) {
      own = new Visit(this, node);
    }
    node.visit = own;
    return own;
  }

  private List<Visit> visitsOfPass() {
    List<Visit> all = new ArrayList<>();
    for (int i = 0; i < visited.size(); i++) {
      all.add(visited.get(i));
    }
    Plan plan = update.innermostPlan();
    for (int i = 0; plan != null && i < plan.steps.length; i++) {
      if (plan.steps[i].visit.pass == pass) {
        all.add(plan.steps[i].visit);
      }
    }
    return all;
  }

  /** Whether another thread has come to one of this pass's nodes since this one did. */
  boolean wasOverlapped() {
    for (Visit visit : visitsOfPass()) {
      if (visit.node.visit != visit) {
        return true;
      }
    }
    return false;
  }

  /** The failure for a node that is read while it is being evaluated. */
  IllegalStateException cycleThrough(Visit start) {
    TreeMap<Integer, String> path = new TreeMap<>();
    for (Visit visit : visitsOfPass()) {
      if (visit.depth >= start.depth) {
        path.put(visit.depth, visit.node.name);
      }
    }
    StringJoiner text = new StringJoiner(" -> ", "signals form a cycle: ", "");
    path.values().forEach(text::add);
    return new IllegalStateException(text.add(start.node.name).toString());
  }
}
