package signalj.javafx;

import static signalj.Signals.detached;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;
import static signalj.Signals.untracked;

import java.util.Objects;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import signalj.SourceRef;

/** A source as a property. */
final class SignalProperty<T> extends SignalValue<T> implements Property<T> {
  private final SourceRef<T> source;

  /** It is not weak, as JavaFX's is: the source lives on when nobody keeps its adapter. */
  private final InvalidationListener follower = unused -> follow();

  private ObservableValue<? extends T> leader;

  SignalProperty(SourceRef<T> source) {
    super(source);
    this.source = source;
  }

  /** A text field would lose its caret if it were given its own text again. */
  @Override
  boolean isStill(T seen) {
    return isSame(source.get(), seen);
  }

  @Override
  public void setValue(T value) {
    if (isBound()) {
      throw new IllegalStateException("A bound value cannot be set.");
    }
    source.set(passing(converted(value)));
    // A bidirectional binding is deaf while it sets, so it misses a handler's correction.
    if (FxThread.isCurrent() && !Objects.equals(value, untracked(source))) {
      FxThread.later(this::invalidate);
    }
  }

  /** All of JavaFX's numeric properties are of {@code Number}, and convert what they are given. */
  @SuppressWarnings("unchecked") // The result is of the class that the source holds.
  private T converted(T value) {
    if (!(value instanceof Number)) {
      return value;
    }
    Number number = (Number) value;
    Object present = untracked(source);
    Object result = value;
    if (present instanceof Integer) {
      result = number.intValue();
    } else if (present instanceof Long) {
      result = number.longValue();
    } else if (present instanceof Double) {
      result = number.doubleValue();
    } else if (present instanceof Float) {
      result = number.floatValue();
    }
    return (T) result;
  }

  @Override
  public void bind(ObservableValue<? extends T> observable) {
    if (!Objects.requireNonNull(observable, "Cannot bind to null").equals(leader)) {
      unbind();
      leader = observable;
      observable.addListener(follower);
      scope(() -> onClose(() -> leave(observable)));
      follow();
    }
  }

  private void follow() {
    ObservableValue<? extends T> now = leader;
    if (now != null) {
      source.set(converted(detached(now::getValue)));
    }
  }

  private void leave(ObservableValue<? extends T> observable) {
    if (observable.equals(leader)) {
      unbind();
    }
  }

  @Override
  public void unbind() {
    if (leader != null) {
      leader.removeListener(follower);
      leader = null;
    }
  }

  @Override
  public boolean isBound() {
    return leader != null;
  }

  @Override
  public void bindBidirectional(Property<T> other) {
    Bindings.bindBidirectional(this, other);
  }

  @Override
  public void unbindBidirectional(Property<T> other) {
    Bindings.unbindBidirectional(this, other);
  }
}
