package signalj.internal.scope;

import java.util.Objects;
import java.util.function.Supplier;
import signalj.Subscription;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Initializer;
import signalj.internal.graph.Reaction;
import signalj.internal.value.Failures;

/** Owns subscriptions and cleanups, and closes them together. Its monitor guards its list. */
public final class Scope implements Subscription {
  /** The effect whose run it is or lies in, or null. */
  public final Object effect;

  private volatile Member newest;
  private boolean isClosed;

  /** Makes an open scope. The effect may be null. */
  public Scope(Object effect) {
    this.effect = effect;
  }

  /** Runs code in a new scope. */
  public static Subscription open(Runnable body) {
    Objects.requireNonNull(body, "body");
    Scope outer = current();
    Scope scope = new Scope(outer == null ? null : outer.effect);
    Subscription handle = outer == null ? scope : outer.adopt(scope);
    try {
      scope.run(
          () -> {
            body.run();
            return null;
          });
    } catch (Throwable failure) {
      Failures.throwIfAny(closeAlso(handle, Failures.add(null, failure)));
    }
    return handle;
  }

  /** Runs code in it. */
  public <T> T run(Supplier<T> body) {
    Context context = Contexts.current();
    return context.with(context.reader(), this, false, new Body<>(body));
  }

  /** It has a class of its own, by which its frame is known. */
  private static final class Body<T> implements Supplier<T> {
    private final Supplier<T> code;

    Body(Supplier<T> code) {
      this.code = code;
    }

    @Override
    public T get() {
      return code.get();
    }
  }

  /** Adds a cleanup to the innermost run or scope. */
  public static void onClose(Runnable cleanup) {
    Objects.requireNonNull(cleanup, "cleanup");
    Scope scope = current();
    if (scope == null) {
      throw new IllegalStateException(
          "onClose needs a scope or the run of an effect, and a handler, a cache or a static"
              + " initializer runs outside both");
    }
    scope.adopt(() -> Context.runApart(cleanup));
  }

  /** Hands a subscription to the calling thread's scope, if any, and gives the handle for it. */
  public static Subscription own(Subscription subscription) {
    Scope scope = current();
    return scope == null ? subscription : scope.adopt(subscription);
  }

  /** The scope that takes what is subscribed now, or null. */
  public static Scope current() {
    Context context = Contexts.active();
    Scope scope = context == null ? null : (Scope) context.scope;
    // The holder of a lazy singleton is not woven, and what it makes must outlive its first user.
    return scope == null || Initializer.runsWithin(1, Scope::opensOne) ? null : scope;
  }

  private static boolean opensOne(StackWalker.StackFrame frame) {
    return frame.getDeclaringClass() == Reaction.class || frame.getDeclaringClass() == Body.class;
  }

  /** Gives a handle that also takes it out of the scope. A closed scope closes it at once. */
  public Subscription adopt(Subscription subscription) {
    Subscription handle = adoptIfOpen(subscription);
    if (handle == null) {
      subscription.close();
    }
    return handle == null ? subscription : handle;
  }

  /** Likewise, but a closed scope gives null. */
  public synchronized Subscription adoptIfOpen(Subscription subscription) {
    if (isClosed) {
      return null;
    }
    Member member = new Member(this, subscription);
    member.older = newest;
    if (newest != null) {
      newest.newer = member;
    }
    newest = member;
    return member;
  }

  public boolean isEmpty() {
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
  public static Failures closeAlso(Subscription subscription, Failures earlier) {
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
