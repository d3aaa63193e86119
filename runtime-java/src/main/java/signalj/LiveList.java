package signalj;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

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
