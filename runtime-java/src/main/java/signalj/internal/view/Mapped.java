package signalj.internal.view;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import signalj.Subscription;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Contexts;
import signalj.internal.operator.Operator;
import signalj.internal.operator.Operators;
import signalj.internal.scope.Scope;
import signalj.internal.signal.Sameness;
import signalj.internal.value.Values;

/** A view of a function's result for each element. Each call is a scope. */
final class Mapped extends Projection {
  /** A result for which the function has opened something. */
  private static final class Scoped {
    final Object result;
    final Scope scope;

    Scoped(Object result, Scope scope) {
      this.result = result;
      this.scope = scope;
    }
  }

  private final Function<Object, Object> each;

  /** The scope in which the view was made, which closes the results' scopes too, or null. */
  private final Scope home = Scope.current();

  /** What closes the scope of each row that has one. */
  private final IdentityHashMap<Row, Subscription> opened = new IdentityHashMap<>();

  /** The scopes of calls whose results it has yet to take, and may never. Its monitor guards it. */
  private final Set<Scope> untaken = Values.identitySet();

  private boolean isWatched;

  /** Nothing else keeps it. */
  private Operator watcher;

  Mapped(String kind, Sequence input, Function<Object, Object> each) {
    super(kind, input);
    this.each = Objects.requireNonNull(each, "each");
  }

  @Override
  Object call(Row row, Object unused, RowReads recorder) {
    Scope scope = new Scope(null);
    Object result;
    try {
      result = scope.run(() -> each.apply(row.element));
    } catch (Throwable failure) {
      Contexts.active().defer(scope::close);
      throw failure;
    }
    if (scope.isEmpty()) {
      return result;
    }
    synchronized (untaken) {
      untaken.add(scope);
    }
    return new Scoped(result, scope);
  }

  @Override
  void refresh(Row row, int weightBefore) {
    show(row, weightBefore, isOutdated(row) ? take(row, evaluate(row, null)) : row.result);
  }

  private Object take(Row row, Object given) {
    Scoped scoped = given instanceof Scoped ? (Scoped) given : null;
    Object result = scoped == null ? given : scoped.result;
    if (!closeLater(row) && Sameness.ofElements(row.result, result)) {
      row.result = result;
    }
    if (scoped != null) {
      synchronized (untaken) {
        untaken.remove(scoped.scope);
      }
      Subscription handle = home == null ? scoped.scope : home.adoptIfOpen(scoped.scope);
      if (handle == null) {
        context.defer(scoped.scope::close);
        return result;
      }
      opened.put(row, handle);
      if (!isWatched) {
        isWatched = true;
        context.defer(this::watch);
      }
    }
    return result;
  }

  /**
   * Has updates evaluate the view though nobody reads it, so that a dropped result ends at once.
   */
  private void watch() {
    watcher = Operators.watch(this);
    if (home != null) {
      home.adopt(watcher::stopFollowing);
    }
  }

  @Override
  Object publish() {
    synchronized (untaken) {
      untaken.forEach(scope -> context.defer(scope::close));
      untaken.clear();
    }
    return super.publish();
  }

  @Override
  void drop(Row row) {
    super.drop(row);
    closeLater(row);
  }

  @Override
  void reset() {
    super.reset();
    new ArrayList<>(opened.keySet()).forEach(row -> closeLater(row));
  }

  /** A cleanup may assign signals, which a definition may not. It tells whether there is any. */
  private boolean closeLater(Row row) {
    Subscription scope = opened.remove(row);
    if (scope != null) {
      context.defer(scope::close);
    }
    return scope != null;
  }
}
