package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Supplier;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;

/**
 * A sorted view. A list is sorted if each element is in order with the next, so those comparisons
 * are its cells, and it need not know what the comparator reads of which element. When one fails, a
 * row is taken out, and put back by a search once the rest is in order.
 */
public final class Sorted extends DerivedList {
  /** With more rows out than this and than a quarter of the rest, it sorts all anew. */
  private static final int FEW = 32;

  private static final int MAX_ROUNDS = 20;

  private final Comparator<Object> order;
  private Rows places = new Rows();
  private ArrayDeque<Place> loose = new ArrayDeque<>();
  private int attempts;

  /** An element's row in the sorted order. Its cell compares it with the next. */
  private static final class Place extends Row {
    final Row source;
    boolean isPlaced;
    boolean isLoose;

    /** The attempt in which an update last reached it. */
    int reachedIn;

    Place(Row source) {
      super(source.element);
      this.source = source;
      shown = element;
    }
  }

  /** Makes a view that keeps equal elements in the input's order. */
  public Sorted(Sequence input, Comparator<Object> order) {
    super("sorted", input);
    this.order = Objects.requireNonNull(order, "order");
  }

  private static Place placeOf(Row row) {
    return (Place) row.result;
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
  void removing(Row[] removed) {
    if (isMany(removed.length)) {
      takeAllOut();
    }
    for (Row row : removed) {
      takeOut(placeOf(row));
    }
  }

  @Override
  void inserted(Row row, boolean isNew) {
    takeOut(placeOf(row));
  }

  @Override
  void drop(Context context, Row row) {
    super.drop(context, placeOf(row));
  }

  @Override
  void reset(Context context) {
    super.reset(context);
    places = new Rows();
    loose = new ArrayDeque<>();
  }

  @Override
  void reached(Row place) {
    ((Place) place).reachedIn = attempts;
    super.reached(place);
  }

  /** Its next row has changed, so what its last comparison found says nothing. */
  private void compareAgain(Row place) {
    if (place != null) {
      outdate(place);
    }
  }

  private boolean isMany(int count) {
    return count > FEW && count > places.size() / 4;
  }

  private void takeOut(Place place) {
    if (place.isPlaced) {
      edits().remove(place.index(), place.element);
      compareAgain(place.previous());
      places.remove(place);
    }
    loosen(place);
  }

  private void loosen(Place place) {
    place.isPlaced = false;
    if (!place.isLoose) {
      place.isLoose = true;
      loose.add(place);
    }
  }

  private void takeAllOut() {
    for (Row place : places.range(0, places.size())) {
      edits().remove(0, place.element);
      loosen((Place) place);
    }
    places.root = null;
  }

  @Override
  void work(Context context) {
    for (int round = 0; firstDue() != null || !loose.isEmpty(); round++) {
      if (round == MAX_ROUNDS) {
        callOut(context, false, this::refuse);
      }
      takeOutDisorder(context);
      if (isMany(loose.size())) {
        sortAll(context);
      }
      for (Place place; (place = loose.peek()) != null; loose.remove()) {
        if (!place.isDropped) {
          putIn(place, search(context, place));
        }
        place.isLoose = false;
      }
    }
    attempts++;
  }

  private Object refuse() {
    throw new IllegalArgumentException("the comparator of " + name + " contradicts itself");
  }

  /** Leaves the placed rows in order. */
  private void takeOutDisorder(Context context) {
    for (Place place; (place = (Place) firstDue()) != null; ) {
      Place next = place.isPlaced ? (Place) place.next() : null;
      Object sign = next == null ? SKIP : evaluate(context, place, place.element, next.element);
      Place[] culprits = null;
      if (next == null) {
        dropCell(context, place);
      } else if (sign != SKIP && !isBefore((Integer) sign, place, next)) {
        place.mustRun = true; // The search for the culprits may be cut short.
        culprits = culprits(context, place, next);
      }
      removeFirstDue();
      if (culprits != null) {
        compareAgain(place);
        Arrays.stream(culprits).forEach(this::takeOut);
      }
      if (isMany(loose.size()) && places.size() > 0) {
        takeAllOut();
      }
    }
  }

  /** Of two neighbours that are out of order, one without which the other fits, or else both. */
  private Place[] culprits(Context context, Place first, Place second) {
    Place before = (Place) first.previous();
    Place after = (Place) second.next();
    // An element that has changed is in two comparisons that the update has reached.
    boolean suspectsSecond =
        before != null ? before.reachedIn != attempts : second.reachedIn == attempts;
    if (suspectsSecond && isBefore(context, first, after)) {
      return new Place[] {second};
    }
    if (isBefore(context, before, second)) {
      return new Place[] {first};
    }
    return !suspectsSecond && isBefore(context, first, after)
        ? new Place[] {second}
        : new Place[] {first, second};
  }

  private int search(Context context, Place place) {
    int index = 0;
    for (Row row = places.root; row != null; ) {
      if (isBefore(context, place, (Place) row)) {
        row = row.left;
      } else {
        index += Row.size(row.left) + 1;
        row = row.right;
      }
    }
    return index;
  }

  private void putIn(Place place, int index) {
    places.insert(index, place);
    placed(place, index);
    compareAgain(place.previous());
  }

  private void placed(Place place, int index) {
    place.isPlaced = true;
    edits().add(index, place.element);
    compareAgain(place);
  }

  private void sortAll(Context context) {
    takeAllOut();
    Row[] all = Arrays.stream(rows.range(0, rows.size())).map(Sorted::placeOf).toArray(Row[]::new);
    if (!callOut(context, false, () -> sort(all))) {
      return; // The rows can still go in one by one, which finds what is wrong.
    }
    places.insert(0, all);
    for (int i = 0; i < all.length; i++) {
      placed((Place) all[i], i);
    }
    loose.forEach(place -> place.isLoose = false);
    loose.clear();
  }

  private boolean sort(Row[] all) {
    try {
      Arrays.sort(all, (first, second) -> order.compare(first.element, second.element));
      return true;
    } catch (RuntimeException failureOrContradiction) {
      return false;
    }
  }

  /** A missing row fits anywhere. */
  private boolean isBefore(Context context, Place first, Place second) {
    return first == null
        || second == null
        || isBefore(compare(context, first, second), first, second);
  }

  private static boolean isBefore(int sign, Place first, Place second) {
    return sign < 0 || (sign == 0 && first.source.index() < second.source.index());
  }

  private int compare(Context context, Row first, Row second) {
    Supplier<Integer> comparison = () -> order.compare(first.element, second.element);
    try {
      return callOut(context, false, comparison);
    } catch (RuntimeException failure) {
      // Once more, so that the view hears when the cause is mended.
      return callOut(context, true, comparison);
    }
  }

  /**
   * A comparator such as {@code a < b ? -1 : 1} puts each of two equal elements after the other.
   */
  @Override
  Object call(Row place, Object first, Object second) {
    int sign = Integer.signum(order.compare(first, second));
    return sign > 0 && order.compare(second, first) > 0 ? -1 : sign;
  }
}
