package signalj;

import java.util.function.Supplier;
import signalj.internal.view.DerivedList;

/**
 * The elements that have one key, in a view that {@link LiveList#grouped} has made. It is the same
 * object for as long as it has elements. After that its list stays empty.
 *
 * @param <K> the key's type
 * @param <E> the elements' type
 */
public final class LiveGroup<K, E> {
  private final K key;
  private final Supplier<DerivedList> maker;
  private LiveList<E> items;

  LiveGroup(K key, Supplier<DerivedList> maker) {
    this.key = key;
    this.maker = maker;
  }

  /**
   * Gives the key.
   *
   * @return what the view's function gave for the element that began the group
   */
  public K key() {
    return key;
  }

  /**
   * Gives the elements, in the order of the grouped list.
   *
   * @return a view, which is the same at each call
   */
  public synchronized LiveList<E> items() {
    if (items == null) {
      items = new ListView<>(maker.get());
    }
    return items;
  }

  @Override
  public String toString() {
    return key + "=" + items();
  }
}
