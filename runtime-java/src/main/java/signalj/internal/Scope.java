package signalj.internal;

import java.util.Objects;
import signalj.Subscription;

/** Owns subscriptions and cleanups, and closes them together. Its monitor guards its list. */
public final class Scope implements Subscription {
  /** False for the run of an effect outside any scope, which takes only cleanups. */
  final boolean ownsSubscriptions;

  /** The effect whose run it is or lies in, if that closes it. */
  final Effect effect;

  /** What was in progress when its body began. It is set only while that runs. */
  Evaluation opener;

  private volatile Member newest;
  private volatile boolean isClosed;

  Scope(boolean ownsSubscriptions, Effect effect) {
    this.ownsSubscriptions = ownsSubscriptions;
    this.effect = effect;
  }

  /** Runs code in a new scope. */
  public static Subscription open(Runnable body) {
    Objects.requireNonNull(body, "body");
    Context context = Context.enter();
    try {
      Scope outer = owner(context);
      Scope scope = new Scope(true, outer == null ? null : outer.effect);
      Subscription handle = outer == null ? scope : outer.adopt(scope);
      try {
        scope.run(context, body);
      } catch (Throwable failure) {
        Failures.throwIfAny(closeAlso(handle, Failures.add(null, failure)));
      }
      return handle;
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  void run(Context context, Runnable body) {
    Scope outer = context.scope;
    try {
      opener = context.innermost;
      context.scope = this;
      body.run();
    } finally {
      context.scope = outer;
      opener = null;
    }
  }

  /** Adds a cleanup to the innermost run or scope. */
  public static void onClose(Runnable cleanup) {
    Objects.requireNonNull(cleanup, "cleanup");
    Scope scope = innermost(Contexts.active());
    if (scope == null || Initializer.hidesScope()) {
      throw new IllegalStateException(
          "onClose needs a scope or the run of an effect, and a handler, a cache or a static"
              + " initializer runs outside both");
    }
    scope.adopt(() -> Context.runApart(cleanup));
  }

  /** Hands a subscription to the calling thread's scope, if any, and gives the handle for it. */
  static Subscription own(Subscription subscription) {
    Scope scope = owner(Contexts.active());
    return scope == null ? subscription : scope.adopt(subscription);
  }

  /** The scope that takes what is subscribed now, or null. */
  static Scope owner(Context context) {
    Scope scope = innermost(context);
    return scope != null && scope.ownsSubscriptions && !Initializer.hidesScope() ? scope : null;
  }

  private static Scope innermost(Context context) {
    Scope scope = context == null ? null : context.scope;
    if (scope == null) {
      return null;
    }
    for (Evaluation e = context.innermost; e != null && e != scope.opener; e = e.caller) {
      // What a cache makes outlives whoever reads it first.
      if (e.node instanceof Composite && ((Composite) e.node).isCached()) {
        return null;
      }
    }
    return scope;
  }

  /** Gives a handle that also takes it out of the scope. A closed scope closes it at once. */
  Subscription adopt(Subscription subscription) {
    Member member = new Member(this, subscription);
    synchronized (this) {
      if (!isClosed) {
        member.older = newest;
        if (newest != null) {
          newest.newer = member;
        }
        newest = member;
        return member;
      }
    }
    subscription.close();
    return subscription;
  }

  boolean isClosed() {
    return isClosed;
  }

  boolean isEmpty() {
    return newest == null;
  }

  @Override
  public void close() {
    synchronized (this) {
      isClosed = true;
    }
    Failures failures = null;
    for (Member member = newest; member != null; member = newest) {
      failures = closeAlso(member, failures);
      if (newest == member) {
        break; // There is no stack left to close anything.
      }
    }
    Failures.throwIfAny(failures);
  }

  /** Gives the failure of a close, if any, added to earlier ones, which may be null. */
  static Failures closeAlso(Subscription subscription, Failures earlier) {
    try {
      subscription.close();
      return earlier;
    } catch (Throwable failure) {
      return Failures.add(earlier, failure);
    }
  }

  private synchronized Subscription remove(Member member) {
    Subscription open = member.subscription;
    if (open != null) {
      if (member.newer == null) {
        newest = member.older;
      } else {
        member.newer.older = member.older;
      }
      if (member.older != null) {
        member.older.newer = member.newer;
      }
      member.subscription = null;
      member.older = null;
      member.newer = null;
      member.scope = null;
    }
    return open;
  }

  /** Once it is closed it refers to nothing, so it can be kept. */
  private static final class Member implements Subscription {
    private Scope scope;
    private Subscription subscription;
    private Member older;
    private Member newer;

    Member(Scope scope, Subscription subscription) {
      this.scope = scope;
      this.subscription = subscription;
    }

    @Override
    public void close() {
      Scope owner = scope;
      Subscription open = owner == null ? null : owner.remove(this);
      if (open != null) {
        open.close();
      }
    }
  }
}
