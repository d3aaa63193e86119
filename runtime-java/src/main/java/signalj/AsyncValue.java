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

  private final boolean isLoading;
  private final T value;
  private final Throwable error;

  private AsyncValue(boolean isLoading, T value, Throwable error) {
    this.isLoading = isLoading;
    this.value = value;
    this.error = error;
  }

  /**
   * Tells whether the newest request is still open.
   *
   * @return whether its outcome has yet to arrive
   */
  public boolean isLoading() {
    return isLoading;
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
    return isLoading == that.isLoading
        && Objects.equals(value, that.value)
        && Objects.equals(error, that.error);
  }

  @Override
  public int hashCode() {
    return Objects.hash(isLoading, value, error);
  }

  @Override
  public String toString() {
    return "AsyncValue[loading=" + isLoading + ", value=" + value + ", error=" + error + "]";
  }
}
