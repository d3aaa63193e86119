package signalj.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;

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
  private final Rows places = new Rows();
  private final ArrayDeque<Place> loose = new ArrayDeque<>();
  private int attempts;

  /**
   * A search must see what the cells see. A read that is not tracked may be ahead of them, while
   * another thread has stored a key and has yet to start its update.
   */
  private boolean tracksSearches;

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
    cells.drop(context, placeOf(row));
  }

  @Override
  void takeUp(Cell cell) {
    ((Place) cell).reachedIn = attempts;
    super.takeUp(cell);
  }

  /** Its next row has changed, so what its last comparison found says nothing. */
  private void compareAgain(Row place) {
    if (place != null) {
      super.takeUp(place);
      place.doubt = null;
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
  void work(Worker worker) {
    for (int round = 0; !due.isEmpty() || !loose.isEmpty(); round++) {
      if (round == MAX_ROUNDS) {
        worker.callUntracked(Sorted::refuse, name, null);
      }
      tracksSearches = round > 1;
      // Keys that another thread keeps changing may never be in order, and its update will follow.
      if (!takeOutDisorder(worker, round > 1 && worker.isLate())) {
        break;
      }
      if (isMany(loose.size())) {
        sortAll(worker);
      }
      for (Place place; (place = loose.peek()) != null; loose.remove()) {
        if (!place.isDropped) {
          putIn(place, search(worker, place));
        }
        place.isLoose = false;
      }
    }
    attempts++;
  }

  private static Object refuse(String name, Object unused) {
    throw new IllegalArgumentException("the comparator of " + name + " contradicts itself");
  }

  /** Leaves the placed rows in order. It gives false if it may give up, and has. */
  private boolean takeOutDisorder(Worker worker, boolean mayGiveUp) {
    boolean isInOrder = true;
    for (int left = due.size(); !due.isEmpty() && (left > 0 || !mayGiveUp); left--) {
      Place place = (Place) due.peek();
      Place next = place.isPlaced ? (Place) place.next() : null;
      Place[] culprits = null;
      if (next != null && !worker.isStillRight(place)) {
        int sign =
            (Integer) worker.callFor(place, this::compareNeighbours, place.element, next.element);
        culprits =
            isBefore(sign, place, next)
                ? null
                : mayGiveUp ? new Place[0] : culprits(worker, place, next);
      } else if (next == null && place.isPlaced) {
        worker.callFor(place, (first, second) -> null, null, null); // The last one has no edges.
      }
      due.remove();
      place.doubt = null;
      place.setDue(false);
      if (culprits != null) {
        isInOrder = !mayGiveUp;
        compareAgain(place);
        Arrays.stream(culprits).forEach(this::takeOut);
      }
      if (isMany(loose.size()) && places.size() > 0) {
        takeAllOut();
      }
    }
    return isInOrder;
  }

  /** Of two neighbours that are out of order, one without which the other fits, or else both. */
  private Place[] culprits(Worker worker, Place first, Place second) {
    Place before = (Place) first.previous();
    Place after = (Place) second.next();
    // An element that has changed is in two comparisons that the update has reached.
    boolean suspectsSecond =
        before != null ? before.reachedIn != attempts : second.reachedIn == attempts;
    if (suspectsSecond && isBefore(worker, first, after)) {
      return new Place[] {second};
    }
    if (isBefore(worker, before, second)) {
      return new Place[] {first};
    }
    return !suspectsSecond && isBefore(worker, first, after)
        ? new Place[] {second}
        : new Place[] {first, second};
  }

  private int search(Worker worker, Place place) {
    int index = 0;
    for (Row row = places.root; row != null; ) {
      if (isBefore(worker, place, (Place) row)) {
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

  private void sortAll(Worker worker) {
    takeAllOut();
    Row[] all = Arrays.stream(rows.range(0, rows.size())).map(Sorted::placeOf).toArray(Row[]::new);
    try {
      Arrays.sort(all, (first, second) -> compare(worker, first, second));
    } catch (IllegalArgumentException contradiction) {
      if (contradiction == worker.thrown) {
        throw contradiction;
      }
      return; // Another thread has changed a key. The rows can still go in one by one.
    }
    places.insert(0, all);
    for (int i = 0; i < all.length; i++) {
      placed((Place) all[i], i);
    }
    loose.forEach(place -> place.isLoose = false);
    loose.clear();
  }

  /** A missing row fits anywhere. */
  private boolean isBefore(Worker worker, Place first, Place second) {
    return first == null
        || second == null
        || isBefore(compare(worker, first, second), first, second);
  }

  private static boolean isBefore(int sign, Place first, Place second) {
    return sign < 0 || (sign == 0 && first.source.index() < second.source.index());
  }

  private int compare(Worker worker, Row first, Row second) {
    if (tracksSearches) {
      return (Integer) worker.callForAll(this::compare, first.element, second.element);
    }
    try {
      return (Integer) worker.callUntracked(this::compare, first.element, second.element);
    } catch (RuntimeException failure) {
      if (failure != worker.thrown) {
        throw failure;
      }
      // Once more, so that the view hears when the cause is mended.
      worker.thrown = null;
      worker.callForAll(this::compare, first.element, second.element);
      worker.thrown = failure;
      throw failure;
    }
  }

  /**
   * A comparator such as {@code a < b ? -1 : 1} puts each of two equal elements after the other.
   */
  private Object compareNeighbours(Object first, Object second) {
    int sign = Integer.signum(order.compare(first, second));
    return sign > 0 && order.compare(second, first) > 0 ? -1 : sign;
  }

  private Object compare(Object first, Object second) {
    return Integer.signum(order.compare(first, second));
  }
}
