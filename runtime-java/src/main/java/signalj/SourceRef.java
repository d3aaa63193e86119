package signalj;

import java.util.function.Supplier;

/**
 * A source that has been handed to other code, as by {@link Signals#ref}. Calling {@link #get}
 * reads the signal.
 *
 * @param <T> the source's type
 */
public interface SourceRef<T> extends Supplier<T> {
  /**
   * Assigns the source.
   *
   * @param value the new value
   */
  void set(T value);
}
