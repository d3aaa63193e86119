package signalj.internal.view;

import java.util.function.BiPredicate;

/**
 * A sort that has compared each two neighbours of its result, and that never refuses a comparator.
 * The JDK's promises neither, and one NaN can make it throw.
 */
final class MergeSort {
  private MergeSort() {}

  /** Gives a sorted array, and leaves the one that it is given in any order. */
  static <T> T[] sort(T[] items, BiPredicate<T, T> isBefore) {
    T[] sorted = items.clone();
    sort(items, sorted, 0, items.length, isBefore);
    return sorted;
  }

  /** Both arrays hold the same elements in the range. */
  private static <T> void sort(T[] spare, T[] into, int from, int to, BiPredicate<T, T> isBefore) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(into, spare, from, middle, isBefore);
    sort(into, spare, middle, to, isBefore);
    int left = from;
    int right = middle;
    int at = from;
    if (to - from < 8 || !isBefore.test(spare[middle - 1], spare[middle])) {
      while (left < middle && right < to) {
        into[at++] = isBefore.test(spare[left], spare[right]) ? spare[left++] : spare[right++];
      }
    }
    System.arraycopy(spare, left, into, at, middle - left);
    System.arraycopy(spare, right, into, at + middle - left, to - right);
  }
}
