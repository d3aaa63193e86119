package signalj.internal;

import java.util.Objects;
import signalj.Subscription;

/**
 * Code that runs again when what it read is updated. It runs among the handlers. Its version is
 * raised by each run and not by updates, so of runs that overlap the last to start is committed.
 */
public final class Effect extends Dependent implements Subscription {
  /** Null once it is closed. */
  private Runnable body;

  private Effect(Runnable body) {
    super(null, "an effect", Values.REFERENCE);
    this.body = body;
    this.level = HELD;
    this.armed = true;
    setEdges(Edge.NONE);
  }

  /** Runs the code for the first time. */
  public static Subscription start(Runnable body) {
    Effect effect = new Effect(Objects.requireNonNull(body, "body"));
    Context context = Context.enter();
    try {
      effect.run(context, new Evaluation());
      return effect;
    } catch (Throwable failure) {
      effect.close();
      throw failure;
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  @Override
  byte ownLevel() {
    return HELD;
  }

  void run(Context context, Evaluation run) {
    Runnable code = overtake(run);
    if (code == null) {
      return;
    }
    Evaluation caller = context.innermost;
    int callerMode = context.mode;
    for (Evaluation earlier = caller; earlier != null; earlier = earlier.caller) {
      if (earlier.node == this) {
        earlier.withdraw(context);
      }
    }
    Throwable thrown = null;
    try {
      run.node = this;
      run.caller = caller;
      context.innermost = run;
      context.setMode(Context.LINKING);
      code.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
    context.innermost = caller;
    context.mode = callerMode;
    Contexts.FLAGS[context.flagAt] = callerMode & Context.REPORTS;
    context.visits.unfinished++;
    if (!run.endIfUnmoved()) {
      commit(context, run, thrown instanceof VirtualMachineError);
      run.end(context);
    }
    context.visits.unfinished--;
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  /** Makes a run the latest, and gives the code unless it is closed. */
  private Runnable overtake(Evaluation run) {
    Lock lock = lock();
    try {
      Runnable code = body;
      run.version = raiseVersion();
      if (code != null) {
        run.track(edges, 0);
      }
      lock.unlock();
      return code;
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  private void commit(Context context, Evaluation run, boolean cutShort) {
    Lock lock = lock();
    try {
      if (run.hasMoved() && !run.isOvertaken()) {
        run.commit(context.links, cutShort);
      }
      lock.unlock();
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  private void close(Context context) {
    Lock lock = lock();
    try {
      body = null;
      raiseVersion();
      for (Edge edge : edges) {
        context.links.drop(edge);
      }
      setEdges(Edge.NONE);
    } finally {
      lock.locked = false;
    }
  }

  @Override
  public void close() {
    Context.runInPass(this::close);
  }
}
