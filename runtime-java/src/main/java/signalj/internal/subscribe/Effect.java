package signalj.internal.subscribe;

import java.util.Objects;
import java.util.concurrent.Executor;
import signalj.Subscription;
import signalj.internal.graph.Reaction;
import signalj.internal.graph.Tracer;
import signalj.internal.scope.Scope;
import signalj.internal.signal.Activity;
import signalj.internal.value.Failures;

/** Code that runs again when what it read is updated. Each run is a scope. */
public final class Effect extends Reaction implements Subscription {
  /** Null once it is closed. */
  private volatile Runnable body;

  /** The effect whose run owns it, or null. */
  private final Effect master;

  /** Null unless it runs on an executor. */
  private final Dispatch dispatch;

  /** What its latest run has opened. Null before the first. */
  private volatile Scope scope;

  private Effect(Runnable body, Executor on, Scope owner, String site) {
    super(site);
    this.body = Objects.requireNonNull(body, "body");
    this.master = owner == null ? null : (Effect) owner.effect;
    this.dispatch = on == null ? null : new Dispatch(on, this::run);
  }

  /** Runs the code for the first time, or hands that to the executor unless it is null. */
  public static Subscription start(Executor on, Runnable body, String site) {
    Activity.beforeStarting("start an effect");
    Scope owner = Scope.current();
    Effect effect = new Effect(body, on, owner, site);
    Subscription handle = owner == null ? effect : owner.adopt(effect);
    try {
      effect.react();
    } catch (Throwable failure) {
      Failures.throwIfAny(Scope.closeAlso(handle, Failures.add(null, failure)));
    }
    return handle;
  }

  @Override
  protected void react() {
    if (dispatch == null) {
      run();
    } else if (body != null) {
      dispatch.request();
    }
  }

  /** An owner that is about to run will close it, and may guard what it reads. */
  private boolean isDoomed() {
    for (Effect owner = master; owner != null; owner = owner.master) {
      if (owner.isWaiting() || (owner.dispatch != null && owner.dispatch.isWanted())) {
        return true;
      }
    }
    return false;
  }

  private void run() {
    Scope last = scope;
    if (body == null || (last != null && isDoomed())) {
      return;
    }
    Scope own = last;
    Failures failures = null;
    if (last == null || !last.isEmpty()) {
      own = new Scope(this);
      scope = own;
      failures = last == null ? null : Scope.closeAlso(last, null);
    }
    if (dispatch != null) {
      dispatch.serve(); // A cleanup may have assigned what it reads.
    }
    Runnable code = body; // A cleanup may have closed it.
    Tracer tracer = Tracer.active();
    Tracer.Step step = tracer == null || code == null ? null : tracer.beginHandler();
    Throwable thrown = null;
    try {
      if (code != null) {
        track(code, own);
      }
    } catch (Throwable failure) {
      thrown = failure;
      failures = Failures.add(failures, failure);
    }
    if (step != null) {
      step.called(name, SKIP, thrown);
    }
    Failures.throwIfAny(failures);
  }

  @Override
  public void close() {
    body = null;
    stop();
    Scope last = scope;
    if (last != null) {
      last.close();
    }
  }
}
