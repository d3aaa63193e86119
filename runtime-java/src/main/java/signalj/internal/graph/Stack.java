package signalj.internal.graph;

import java.util.Arrays;

/** A reusable list. Unlike the JDK's, it stays in order whichever of its calls overflows. */
final class Stack<T> {
  private static final Object[] EMPTY = {};

  /** One large update must not cost memory for good. */
  static final int KEPT_CAPACITY = 1024;

  private Object[] items = EMPTY;
  int size;

  @SuppressWarnings("unchecked") // Only push stores items.
  T get(int position) {
    return (T) items[position];
  }

  void push(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  T pop() {
    T top = get(size - 1);
    items[--size] = null;
    return top;
  }

  void clear() {
    if (items.length > KEPT_CAPACITY) {
      items = EMPTY;
      size = 0;
    }
    while (size > 0) {
      items[--size] = null;
    }
  }
}
