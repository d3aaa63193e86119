package signalj;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import signalj.internal.signal.Reference;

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

  /**
   * Reads the source, applies a function and assigns the result. No other call of this method on
   * the same source comes between, through whatever reference. The read is no dependency.
   *
   * @param function gives the new value; it runs under a lock, so it must not wait for a thread
   *     that may update the source, as one in a collection's callback may
   * @return the new value
   */
  default T update(UnaryOperator<T> function) {
    return Reference.update(this, Objects.requireNonNull(function, "function"));
  }

  /**
   * Makes a reference of two functions, so that a derived value can be bound in both directions.
   *
   * <pre>{@code
   * SourceRef.of(() -> celsius * 1.8 + 32, f -> celsius = (f - 32) / 1.8)
   * }</pre>
   *
   * @param <T> the value's type
   * @param get reads the value from signals
   * @param set assigns those before it returns, or a binding takes the value as refused
   * @return the reference
   */
  static <T> SourceRef<T> of(Supplier<? extends T> get, Consumer<? super T> set) {
    Objects.requireNonNull(get, "get");
    Objects.requireNonNull(set, "set");
    return new SourceRef<>() {
      @Override
      public T get() {
        return get.get();
      }

      @Override
      public void set(T value) {
        set.accept(value);
      }
    };
  }
}
