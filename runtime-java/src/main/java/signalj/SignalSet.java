package signalj;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A set, in insertion order, that tells what follows it of its changes. It needs no annotation.
 *
 * <p>Every read is a signal read. {@code contains} depends on that element alone, present or not,
 * and {@code size} and {@code isEmpty} on the size alone. A call that changes the content is one
 * update, and creates no dependency. Each call is atomic, and iterators fail fast. It allows null,
 * and is serialized without its observers.
 *
 * @param <E> the elements' type
 */
public final class SignalSet<E> extends Keys<E, Void> implements Set<E>, Serializable {
  private static final long serialVersionUID = 1;

  private transient Table<E, Void> table = newTable();

  /** Makes an empty set. */
  public SignalSet() {}

  /**
   * Makes a set of another collection's elements.
   *
   * @param items the elements, in order
   */
  public SignalSet(Collection<? extends E> items) {
    addAll(items);
  }

  private Table<E, Void> newTable() {
    return new Table<>(this, "a SignalSet");
  }

  @Override
  Table<E, Void> table() {
    return table;
  }

  @Override
  public boolean add(E element) {
    return table.resize(() -> table.put(element, null));
  }

  @Override
  public boolean addAll(Collection<? extends E> items) {
    List<E> added = Parts.listOf(items.toArray());
    return table.resize(() -> added.forEach(element -> table.put(element, null)));
  }

  /**
   * Replaces the content, in one update. What follows one element hears of it only if that has come
   * or gone.
   *
   * @param items the new elements, in order
   * @return whether that has changed it
   */
  public boolean setAll(Collection<? extends E> items) {
    List<Map.Entry<E, Void>> entries = new ArrayList<>();
    items.forEach(item -> entries.add(new AbstractMap.SimpleImmutableEntry<>(item, null)));
    return table.setAll(entries);
  }

  /**
   * Makes a view of the elements as a list, in the set's order.
   *
   * @return the view
   */
  public LiveList<E> liveList() {
    return table.list(true);
  }

  /**
   * Writes the number of elements, and then each.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    Parts.write(out, toArray());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    table = newTable();
    addAll(Parts.read(in));
  }
}
