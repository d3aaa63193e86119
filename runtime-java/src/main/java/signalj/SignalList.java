package signalj;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A list that tells what follows it of its changes. It needs no annotation.
 *
 * <pre>{@code
 * final SignalList<Item> items = new SignalList<>();
 * @Signal int count = items.size();
 * }</pre>
 *
 * <p>Every read is a signal read, and {@code size} and {@code isEmpty} depend on the size alone. A
 * call that changes the content is one update, and creates no dependency. Each call is atomic, and
 * iterators fail fast. It allows null, and is serialized without its observers.
 *
 * @param <E> the elements' type
 */
public final class SignalList<E> extends ListWindow<E> implements LiveList<E>, Serializable {
  private static final long serialVersionUID = 1;

  /** Makes an empty list. */
  public SignalList() {}

  /**
   * Makes a list of another collection's elements.
   *
   * @param items the elements, in order
   */
  public SignalList(Collection<? extends E> items) {
    addAll(items);
  }

  /**
   * Replaces the content, in one update.
   *
   * @param items the new elements, in order
   * @return whether that has changed it
   */
  public boolean setAll(Collection<? extends E> items) {
    Object[] next = copyOf(items);
    return content.write(() -> replaceWith(next));
  }

  @Override
  public LiveList<E> filtered(Predicate<? super E> test) {
    return ListView.filtered(content, test);
  }

  @Override
  public LiveList<E> sorted(Comparator<? super E> order) {
    return ListView.sorted(content, order);
  }

  @Override
  public <R> LiveList<R> mapped(Function<? super E, ? extends R> each) {
    return ListView.mapped(content, each);
  }

  @Override
  public Subscription onEdit(Consumer<? super List<ListEdit<E>>> handler) {
    return ListView.follow(content, false, handler);
  }

  @Override
  public Subscription mirror(Consumer<? super List<ListEdit<E>>> handler) {
    return ListView.follow(content, true, handler);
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
    addAll(Parts.read(in));
  }
}
