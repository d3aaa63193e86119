package signalj.internal.value;

import java.util.Arrays;
import java.util.function.Consumer;

/** A reusable list. Unlike the JDK's, it stays in order whichever of its calls overflows. */
public final class Stack<T> {
  private static final Object[] EMPTY = {};

  /** One large update must not cost memory for good. */
  public static final int KEPT_CAPACITY = 1024;

  private Object[] items = EMPTY;
  public int size;

  @SuppressWarnings("unchecked") // Only push stores items.
  public T get(int position) {
    return (T) items[position];
  }

  public void push(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  public T pop() {
    T top = get(size - 1);
    items[--size] = null;
    return top;
  }

  public void forEach(Consumer<T> visitor) {
    for (int i = 0; i < size; i++) {
      visitor.accept(get(i));
    }
  }

  public void clear() {
    if (items.length > KEPT_CAPACITY) {
      items = EMPTY;
      size = 0;
    }
    while (size > 0) {
      items[--size] = null;
    }
  }
}
