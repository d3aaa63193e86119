package signalj;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import signalj.internal.view.Views;

/**
 * A list whose every read is a signal read: a {@link SignalList}, or a view of one.
 *
 * <pre>{@code
 * LiveList<String> open = tasks.filtered(t -> !t.done).sorted(byHours).mapped(t -> t.name);
 * }</pre>
 *
 * <p>A view is read-only and always current. It follows its list and every signal that its function
 * read, element by element, and one change costs O(log n) calls. Its iterators and streams go over
 * the content at their start. While its function throws for any element, reading it throws too. A
 * view without an open subscription can be collected.
 *
 * @param <E> the elements' type
 */
public interface LiveList<E> extends List<E> {
  /**
   * Makes a view of the elements that pass a test.
   *
   * @param test tells whether to show an element
   * @return the view
   */
  LiveList<E> filtered(Predicate<? super E> test);

  /**
   * Makes a sorted view, in which equal elements keep this list's order.
   *
   * @param order compares two elements
   * @return the view
   */
  LiveList<E> sorted(Comparator<? super E> order);

  /**
   * Makes a view of a function's results. It keeps each until something that the call read is
   * updated, also if the element moves. The call is a scope, closed when its result is dropped or
   * when the scope closes in which the view was made.
   *
   * @param <R> the results' type
   * @param each maps an element
   * @return the view
   */
  <R> LiveList<R> mapped(Function<? super E, ? extends R> each);

  /**
   * Makes a view of the lists that a function gives, end to end. It follows those that are live
   * edit by edit. Each call is a scope, as in {@link #mapped}.
   *
   * @param <R> the type of the lists' elements
   * @param each gives an element's list
   * @return the view
   */
  default <R> LiveList<R> flatMapped(Function<? super E, ? extends List<? extends R>> each) {
    return ListView.flatMapped(this, each);
  }

  /**
   * Makes a view with a group for each key, in the order of their first elements.
   *
   * @param <K> the keys' type
   * @param key gives an element's key, which may be null and is compared by {@code equals}
   * @return the view
   */
  default <K> LiveList<LiveGroup<K, E>> grouped(Function<? super E, ? extends K> key) {
    return ListView.grouped(this, key);
  }

  /**
   * Makes a view of a running result, such as a balance. A change costs a call for each later
   * element, until a result is equal to what it was.
   *
   * @param <R> the results' type
   * @param initial the result before the first element
   * @param step gives an element's result from the one before, which it must not change
   * @return the view, with one result for each element
   */
  default <R> LiveList<R> scanned(R initial, BiFunction<? super R, ? super E, ? extends R> step) {
    return ListView.scanned(this, initial, step);
  }

  /**
   * Makes a view of the first elements.
   *
   * @param count the most that it shows
   * @return the view
   * @throws IllegalArgumentException if {@code count} is negative
   */
  default LiveList<E> limit(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the limit is negative: " + count);
    }
    return new ListView<>(Views.range("limit", ListView.sequenceOf(this), () -> 0, () -> count));
  }

  /**
   * Makes a view of the elements between two indexes, such as a page. It follows the signals that
   * the two functions read, and clamps their results to this list.
   *
   * @param from gives the index of the first element
   * @param to gives the index after the last
   * @return the view
   */
  default LiveList<E> range(IntSupplier from, IntSupplier to) {
    return new ListView<>(Views.range("range", ListView.sequenceOf(this), from, to));
  }

  /**
   * Calls a handler with the edits of each later update that has any. Applied in order, they turn
   * the old content into the new. Its calls never overlap, so it may get several updates' at once.
   *
   * @param handler receives the edits
   * @return the handle that ends the subscription
   */
  Subscription onEdit(Consumer<? super List<ListEdit<E>>> handler);

  /**
   * Like {@link #onEdit}, but first calls the handler, on this thread, with edits that turn an
   * empty list into the present content. So it can keep a copy while other threads edit.
   *
   * @param handler receives the edits
   * @return the handle that ends the subscription
   */
  Subscription mirror(Consumer<? super List<ListEdit<E>>> handler);
}
