package signalj.javafx;

import static signalj.Signals.detached;
import static signalj.Signals.effect;

import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectPropertyBase;
import javafx.beans.value.ChangeListener;

/**
 * An expression as an observable value. Like JavaFX's own it tells of one invalidation, and then of
 * none until it is read. Only such a read follows the signals again.
 */
class SignalValue<T> extends ReadOnlyObjectPropertyBase<T> {
  private final Supplier<T> expression;
  private final Audience audience = new Audience();

  /** Null while it is invalid or has no listeners. */
  private volatile Watch watch;

  SignalValue(Supplier<T> expression) {
    this.expression = expression;
  }

  /** An effect whose first run finds the dependencies, and whose next says that one is updated. */
  private final class Watch implements Runnable {
    private boolean hasRun;
    private T seen;

    /** Another value has passed through the adapter, so a return to the first is news. */
    private boolean isSpoilt;

    @Override
    public void run() {
      if (!hasRun) {
        hasRun = true;
        seen = attempt();
      } else if (watch == this && (isSpoilt || !isStill(seen))) {
        detached(SignalValue.this::invalidate);
      }
    }
  }

  /** A failure is for whoever reads the value, and what has been read up to it is followed. */
  private T attempt() {
    try {
      return expression.get();
    } catch (RuntimeException failure) {
      return null;
    }
  }

  /** Whether an update has left the value as it was. It reads what it has to go on following. */
  boolean isStill(T seen) {
    return false;
  }

  final Void invalidate() {
    watch = null;
    audience.keep(null);
    if (audience.present().length > 0) {
      fireValueChangedEvent();
    }
    return null;
  }

  /** The value is never kept, so it is right in a batch and in an earlier handler too. */
  @Override
  public final T get() {
    if (watch == null && audience.needsNews()) {
      Watch next = new Watch();
      watch = next;
      audience.keep(detached(() -> effect(next)));
    }
    return passing(expression.get());
  }

  final T passing(T value) {
    Watch now = watch;
    if (now != null && now.hasRun && !isSame(value, now.seen)) {
      now.isSpoilt = true;
    }
    return value;
  }

  /** Any other object may have changed inside. */
  static boolean isSame(Object now, Object seen) {
    return (now instanceof String
            || now instanceof Number
            || now instanceof Boolean
            || now instanceof Enum)
        && now.equals(seen);
  }

  @Override
  public final void addListener(InvalidationListener listener) {
    admit(listener, () -> super.addListener(listener));
  }

  @Override
  public final void addListener(ChangeListener<? super T> listener) {
    admit(listener, () -> super.addListener(listener));
  }

  /** JavaFX reads the value as it adds a listener, which must be no dependency of the caller. */
  private void admit(Object listener, Runnable add) {
    if (audience.isEmpty()) {
      watch = null;
    }
    audience.add(listener);
    try {
      detached(
          () -> {
            add.run();
            return null;
          });
    } catch (RuntimeException failure) {
      audience.remove(listener);
      throw failure;
    }
  }

  @Override
  public final void removeListener(InvalidationListener listener) {
    super.removeListener(listener);
    audience.remove(listener);
  }

  @Override
  public final void removeListener(ChangeListener<? super T> listener) {
    super.removeListener(listener);
    audience.remove(listener);
  }

  @Override
  public final Object getBean() {
    return null;
  }

  @Override
  public final String getName() {
    return "";
  }
}
