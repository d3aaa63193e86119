package signalj.internal;

import java.util.Arrays;

/** A reusable stack that keeps nothing it has given back. */
final class Pile<T> {
  private static final Object[] EMPTY = {};

  /** One large pass must not cost memory for good. */
  private static final int KEPT_CAPACITY = 1024;

  private Object[] items = EMPTY;
  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  @SuppressWarnings("unchecked") // Only push stores items.
  T get(int position) {
    return (T) items[position];
  }

  T top() {
    return get(size - 1);
  }

  void push(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  T pop() {
    T top = top();
    items[--size] = null;
    if (size == 0 && items.length > KEPT_CAPACITY) {
      items = EMPTY;
    }
    return top;
  }

  void dropFrom(int position) {
    while (size > position) {
      pop();
    }
  }
}
