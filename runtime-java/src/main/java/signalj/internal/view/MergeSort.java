package signalj.internal.view;

import java.util.Comparator;

/**
 * A sort that has compared each two neighbours of its result, and that never refuses a comparator.
 * The JDK's promises neither, and one NaN can make it throw.
 */
final class MergeSort {
  /** Longer runs may be in order already, which one comparison tells. */
  private static final int SHORT_RUN = 8;

  private final Object[] elements;
  private final Comparator<Object> order;

  /** The indexes of the two elements that it has compared last. */
  int first;

  int second;

  MergeSort(Object[] elements, Comparator<Object> order) {
    this.elements = elements;
    this.order = order;
  }

  /** Puts indexes in the order of their elements. Those of equal elements ascend. */
  int[] sort(int[] indexes) {
    int[] sorted = indexes.clone();
    sort(indexes, sorted, 0, indexes.length);
    return sorted;
  }

  /** Both arrays hold the same indexes in the range. */
  private void sort(int[] spare, int[] into, int from, int to) {
    int middle = (from + to) >>> 1;
    if (middle - from > 1) {
      sort(into, spare, from, middle);
    }
    if (to - middle > 1) {
      sort(into, spare, middle, to);
    }
    int left = from;
    int right = middle;
    int at = from;
    if (to - from < SHORT_RUN || !isBefore(spare[middle - 1], spare[middle])) {
      while (left < middle && right < to) {
        into[at++] = isBefore(spare[left], spare[right]) ? spare[left++] : spare[right++];
      }
    }
    while (left < middle) {
      into[at++] = spare[left++];
    }
    while (right < to) {
      into[at++] = spare[right++];
    }
  }

  /**
   * It asks about the element with the higher index first, as {@code List.sort} does. So ties keep
   * their order under a comparator such as {@code a < b ? -1 : 1} too.
   */
  private boolean isBefore(int left, int right) {
    first = Math.max(left, right);
    second = Math.min(left, right);
    return (order.compare(elements[first], elements[second]) >= 0) == (left < right);
  }
}
