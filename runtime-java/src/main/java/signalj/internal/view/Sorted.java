package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import signalj.internal.collection.Sequence;

/**
 * A sorted view. A list is sorted if each element is in order with the next, so it need not know
 * what the comparator reads of which element: each signal of such a comparison is followed by one
 * of the two. When one fails, a row is taken out, and put back by a search once the rest is in
 * order.
 */
final class Sorted extends DerivedList {
  private static final int MAX_ROUNDS = 20;

  private final Comparator<Object> order;
  private Rows places = new Rows();

  /** The places that are out, unless many are due. */
  private final ArrayDeque<Place> loose = new ArrayDeque<>(1);

  /** Follows what a comparison has read that threw, and has its two places as its result. */
  private Row failing = new Row(null);

  /** An element's row in the sorted order. */
  private static final class Place extends Row {
    final Row source;

    /** Its index in the input as of the last sort, or -1 if it has no place, in the tree or not. */
    int index = -1;

    Place(Row source) {
      super(source.element);
      this.source = source;
      result = element;
      weight = 1;
    }

    boolean isOut() {
      return index < 0;
    }
  }

  /** Makes a view that keeps equal elements in the input's order. */
  Sorted(Sequence input, Comparator<Object> order) {
    super("sorted", input);
    this.order = Objects.requireNonNull(order, "order");
  }

  @Override
  Rows shown() {
    return places;
  }

  @Override
  Row newRow(Object element) {
    Row row = new Row(element);
    row.result = new Place(row);
    return row;
  }

  @Override
  void removing(Row row, int weightBefore) {
    takeOut((Place) row.result);
  }

  @Override
  void inserted(Row row, boolean isNew) {
    loosen((Place) row.result);
  }

  @Override
  void drop(Row row) {
    super.drop((Place) row.result);
  }

  @Override
  void reset() {
    super.reset();
    places = new Rows();
    failing = new Row(null);
    loose.clear();
  }

  @Override
  void enqueue(Row row) {
    if (row != failing) {
      super.enqueue(row);
    }
  }

  /** Before a sort it stays in the tree, by which the edits are found. */
  private void takeOut(Place place) {
    place.index = -1;
    if (place.parent != null && !needsSweep()) {
      Row before = place.neighbour(-1);
      Row after = place.neighbour(1);
      edits().remove(place.index(), place.element);
      places.remove(place);
      if (before != null || after != null) {
        outdate(after != null ? after : before);
      }
    }
  }

  private void loosen(Place place) {
    if (!needsSweep()) {
      loose.add(place);
    }
    if (isMany(loose.size())) {
      expectMany();
      loose.clear();
    }
  }

  @Override
  void work() {
    retryFailing();
    for (int round = 0; needsSweep() || !due.isEmpty() || !loose.isEmpty(); round++) {
      if (round == MAX_ROUNDS) {
        throw fail(
            new IllegalArgumentException("the comparator of " + name + " contradicts itself"));
      } else if (beginSweep()) {
        sortAll();
        endSweep();
      }
      for (Row place; (place = due.peek()) != null; ) {
        refresh(place, 0);
      }
      for (Place place; !needsSweep() && (place = loose.peek()) != null; loose.remove()) {
        if (place.parent == null && place.source.parent != null) {
          putIn(place);
        }
      }
    }
  }

  /** Compares the first of the due places with its neighbours. */
  @Override
  void refresh(Row row, int unused) {
    Place place = (Place) row;
    Place before = (Place) place.neighbour(-1);
    Place after = (Place) place.neighbour(1);
    boolean isCompared = place.isDue && place.parent != null && isOutdated(place);
    int[] signs = isCompared ? (int[]) evaluate(place, new Row[] {before, after}) : null;
    Place other = signs == null ? null : !isBefore(signs[0], before, place) ? before : after;
    List<Place> culprits = List.of();
    if (other != null && (other == before || !isBefore(signs[1], place, after))) {
      place.mustRun = true; // The search may be cut short.
      culprits =
          fitsWithout(place)
              ? List.of(place)
              : fitsWithout(other) ? List.of(other) : List.of(place, other);
    }
    place.isDue = false;
    due.remove(place);
    if (!culprits.isEmpty()) {
      enqueue(place);
    }
    for (Place culprit : culprits) {
      takeOut(culprit);
      loosen(culprit);
    }
  }

  private boolean fitsWithout(Place place) {
    return isBefore((Place) place.neighbour(-1), (Place) place.neighbour(1));
  }

  private void putIn(Place place) {
    int index = places.search(other -> isBefore(place, (Place) other));
    places.insert(index, place);
    place.index = 0;
    edits().add(index, place.element);
    outdate(place);
  }

  private void sortAll() {
    due.clear();
    loose.clear();
    Row[] old = places.toArray();
    Row[] input = rows.toArray();
    Place[] all = new Place[input.length];
    Object[] elements = new Object[input.length];
    int kept = 0;
    for (int i = 0; i < all.length; i++) {
      all[i] = (Place) input[i].result;
      all[i].index = all[i].isOut() ? -1 : i;
      elements[i] = input[i].element;
      kept += all[i].isOut() || all[i].isDue ? 0 : 1;
    }
    MergeSort sort = new MergeSort(elements, order);
    int[] start = firstOrder(kept == 0 ? new Row[0] : old, all);
    int[] indexes =
        comparing(() -> sort.sort(start), () -> new Place[] {all[sort.first], all[sort.second]});
    Place[] sorted = new Place[all.length];
    Arrays.setAll(sorted, i -> all[indexes[i]]);
    recordMoves(old, sorted);
    for (Place place : all) {
      place.index = 0;
    }
    places.rebuild(Arrays.copyOf(sorted, sorted.length, Row[].class));
    for (int i = 0; i < sorted.length; i++) {
      sorted[i].isDue = false;
      if (i > 0) {
        evaluate(sorted[i], sorted[i - 1]);
      }
    }
  }

  /** Those that have a place come first, since they are likely to be in order. */
  private static int[] firstOrder(Row[] old, Place[] all) {
    int[] indexes = new int[all.length];
    int count = 0;
    for (Row row : old) {
      if (!((Place) row).isOut()) {
        indexes[count++] = ((Place) row).index;
      }
    }
    for (int i = 0; count < all.length; i++) {
      if (old.length == 0 || all[i].isOut()) {
        indexes[count++] = i;
      }
    }
    return indexes;
  }

  /** If those that had a place are no longer in their order, it replaces all from there on. */
  private void recordMoves(Row[] old, Place[] sorted) {
    Edits edits = edits();
    int at = 0;
    boolean isInOrder = true;
    for (Row row : old) {
      boolean stays = isInOrder && !((Place) row).isOut();
      for (; stays && sorted[at].isOut(); at++) {
        edits.add(at, sorted[at].element);
      }
      if (stays && sorted[at] == row) {
        at++;
      } else {
        isInOrder &= !stays;
        edits.remove(at, row.element);
        row.parent = null;
      }
    }
    for (; at < sorted.length; at++) {
      edits.add(at, sorted[at].element);
    }
  }

  /** A missing place fits anywhere. */
  private boolean isBefore(Place first, Place second) {
    return first == null
        || second == null
        || isBefore(
            comparing(() -> sign(first, second), () -> new Place[] {first, second}), first, second);
  }

  private static boolean isBefore(int sign, Place first, Place second) {
    return sign < 0 || (sign == 0 && first.source.index() < second.source.index());
  }

  /** Runs comparisons that are no dependencies. If one throws, what it reads is followed. */
  private <T> T comparing(Supplier<T> comparisons, Supplier<Place[]> lastPair) {
    return callOut(
        null,
        comparisons,
        () -> {
          failing.result = lastPair.get();
          retryFailing();
        });
  }

  private void retryFailing() {
    if (failing.result != Row.ABSENT) {
      Place[] pair = (Place[]) failing.result;
      if (pair[0].source.parent != null && pair[1].source.parent != null) {
        evaluate(failing, pair);
      }
      failing.result = Row.ABSENT;
      super.drop(failing);
    }
  }

  /** The argument is the place before, or those before and after, or the two that have failed. */
  @Override
  Object call(Row place, Object argument, RowReads recorder) {
    recorder.partner = argument instanceof Place ? (Place) argument : null;
    if (argument instanceof Place) {
      return sign((Place) argument, place);
    }
    Row[] others = (Row[]) argument;
    if (!(place instanceof Place)) {
      return sign(others[0], others[1]);
    }
    recorder.partner = others[0];
    int before = others[0] == null ? -1 : sign(others[0], place);
    recorder.partner = others[1];
    return new int[] {before, others[1] == null ? -1 : sign(place, others[1])};
  }

  /**
   * A comparator such as {@code a < b ? -1 : 1} puts each of two equal elements after the other.
   */
  private int sign(Row first, Row second) {
    int sign = Integer.signum(order.compare(first.element, second.element));
    return sign > 0 && order.compare(second.element, first.element) > 0 ? 0 : sign;
  }
}
