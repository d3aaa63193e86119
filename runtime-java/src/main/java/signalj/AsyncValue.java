package signalj;

import java.util.Objects;
import java.util.Optional;
import signalj.internal.operator.Outcomes;

/**
 * The state of {@link Signals#load} at one moment. It never changes.
 *
 * @param <T> the result's type
 */
public final class AsyncValue<T> {
  static {
    Outcomes.makeWith(AsyncValue::new);
  }

  private final Outcomes.Phase phase;
  private final T value;
  private final Throwable error;
  private final Runnable reload;

  private AsyncValue(Outcomes.Phase phase, T value, Throwable error, Runnable reload) {
    this.phase = phase;
    this.reload = reload;
    this.value = value;
    this.error = error;
  }

  /**
   * Tells whether the newest request is still open.
   *
   * @return whether its outcome has yet to arrive
   */
  public boolean isLoading() {
    return phase == Outcomes.Phase.LOADING;
  }

  /**
   * Tells whether there is nothing to ask. It then has neither a value nor an error.
   *
   * @return whether the input has failed the test that {@code load} was given
   */
  public boolean isIdle() {
    return phase == Outcomes.Phase.IDLE;
  }

  /** Has the operator ask again with its present input, as if that had been assigned. */
  public void reload() {
    reload.run();
  }

  /**
   * Gives the result of the last request that succeeded, also while a later one loads or has
   * failed.
   *
   * @return that result, or nothing if there is none or it was null
   */
  public Optional<T> value() {
    return Optional.ofNullable(value);
  }

  /**
   * Gives the newest request's failure, without the wrappers that futures add.
   *
   * @return that failure, or nothing if it is loading or has succeeded
   */
  public Optional<Throwable> error() {
    return Optional.ofNullable(error);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof AsyncValue)) {
      return false;
    }
    AsyncValue<?> that = (AsyncValue<?>) other;
    return phase == that.phase
        && Objects.equals(value, that.value)
        && Objects.equals(error, that.error);
  }

  @Override
  public int hashCode() {
    return Objects.hash(phase, value, error);
  }

  @Override
  public String toString() {
    return isIdle()
        ? "AsyncValue[idle]"
        : "AsyncValue[loading=" + isLoading() + ", value=" + value + ", error=" + error + "]";
  }
}
