package signalj.internal;

import java.util.Arrays;

/** A reusable stack that keeps nothing it has given back. */
class Pile<T> {
  private static final Object[] EMPTY = {};

  /** One large pass must not cost its thread memory for good. */
  private static final int KEPT_CAPACITY = 1024;

  private Object[] items = EMPTY;
  private int size;

  final int size() {
    return size;
  }

  final boolean isEmpty() {
    return size == 0;
  }

  @SuppressWarnings("unchecked") // Only push stores items.
  final T get(int position) {
    return (T) items[position];
  }

  /** The position of that very item, or -1. */
  final int indexOf(T item) {
    int position = size - 1;
    while (position >= 0 && items[position] != item) {
      position--;
    }
    return position;
  }

  final void push(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  final T pop() {
    T top = get(size - 1);
    items[--size] = null;
    return top;
  }

  final void clear() {
    while (size > 0) {
      items[--size] = null;
    }
    if (items.length > KEPT_CAPACITY) {
      items = EMPTY;
    }
  }
}
