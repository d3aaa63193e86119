package signalj;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import signalj.internal.collection.Edit;
import signalj.internal.collection.ListContent;
import signalj.internal.graph.Context;
import signalj.internal.graph.Reader;
import signalj.internal.signal.Sameness;

/** A {@link SignalList}, or a sublist of one. */
class ListWindow<E> extends AbstractList<E> implements RandomAccess {
  static {
    Parts.introduce();
  }

  final ListContent content;

  /** The plain list, or its sublist, which sees to it that a stale one fails. */
  private final List<E> items;

  private final int offset;

  ListWindow() {
    items = new ArrayList<>();
    content = new ListContent(this, items);
    offset = 0;
  }

  private ListWindow(ListContent content, List<E> items, int offset) {
    this.content = content;
    this.items = items;
    this.offset = offset;
  }

  final <R> R read(Supplier<R> reader) {
    content.read();
    synchronized (content) {
      return reader.get();
    }
  }

  /** For use within a write, where it is no read. */
  final List<E> items() {
    return items;
  }

  private List<E> copy() {
    return Parts.listOf(toArray());
  }

  @Override
  public int size() {
    content.readSize();
    synchronized (content) {
      return items.size();
    }
  }

  @Override
  public E get(int index) {
    content.read();
    synchronized (content) {
      return items.get(index);
    }
  }

  @Override
  public boolean contains(Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    Collection<?> plain = Parts.plain(others);
    return read(() -> items.containsAll(plain));
  }

  @Override
  public int indexOf(Object element) {
    return read(() -> items.indexOf(element));
  }

  @Override
  public int lastIndexOf(Object element) {
    return read(() -> items.lastIndexOf(element));
  }

  @Override
  public Object[] toArray() {
    return read(items::toArray);
  }

  @Override
  public <T> T[] toArray(T[] into) {
    return read(() -> items.toArray(into));
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    copy().forEach(action);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Parts.spliterator(this, 0);
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || copy().equals(other instanceof List ? Parts.plain((List<?>) other) : other);
  }

  @Override
  public int hashCode() {
    return copy().hashCode();
  }

  @Override
  public String toString() {
    return Parts.describe(this);
  }

  /**
   * Gives the list backwards. From Java 21 on, this replaces the method of {@code List}.
   *
   * @return a list through which this one can be read and edited
   */
  public List<E> reversed() {
    return new Reversed<>(this);
  }

  // From Java 21 on, these four replace methods of List that would not be atomic.

  /**
   * Reads the first element.
   *
   * @return that element
   * @throws NoSuchElementException if the list is empty
   */
  public E getFirst() {
    return read(() -> items.get(end(false)));
  }

  /**
   * Reads the last element.
   *
   * @return that element
   * @throws NoSuchElementException if the list is empty
   */
  public E getLast() {
    return read(() -> items.get(end(true)));
  }

  /**
   * Removes the first element.
   *
   * @return that element
   * @throws NoSuchElementException if the list is empty
   */
  public E removeFirst() {
    return content.write(() -> remove(end(false)));
  }

  /**
   * Removes the last element.
   *
   * @return that element
   * @throws NoSuchElementException if the list is empty
   */
  public E removeLast() {
    return content.write(() -> remove(end(true)));
  }

  private int end(boolean last) {
    if (items.isEmpty()) {
      throw new NoSuchElementException("the list is empty");
    }
    return last ? items.size() - 1 : 0;
  }

  @Override
  public List<E> subList(int from, int to) {
    Reader reader = Context.tracker();
    // A definition may keep it, and it fails once the size has changed. An effect may only write.
    if (reader != null && reader.evaluating() != null) {
      content.readSize();
    }
    synchronized (content) {
      return new ListWindow<>(content, items.subList(from, to), offset + from);
    }
  }

  @Override
  public boolean add(E element) {
    return content.write(
        () -> {
          content.adding(offset + items.size(), element);
          return items.add(element);
        });
  }

  @Override
  public void add(int index, E element) {
    content.write(
        () -> {
          content.adding(offset + checkGap(index), element);
          items.add(index, element);
          return null;
        });
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    Object[] added = copyOf(elements);
    return content.write(() -> insert(items.size(), added));
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    Object[] added = copyOf(elements);
    return content.write(() -> insert(index, added));
  }

  /** Another collection might keep the array that it gives. */
  static Object[] copyOf(Collection<?> elements) {
    Object[] given = elements.toArray();
    return Arrays.copyOf(given, given.length, Object[].class);
  }

  private int checkGap(int index) {
    if (index < 0 || index > items.size()) {
      throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + items.size());
    }
    return index;
  }

  private boolean insert(int index, Object[] added) {
    content.replacing(offset + checkGap(index), Edit.NOTHING, added);
    if (added.length > 0) {
      items.addAll(index, Parts.listOf(added));
    }
    return added.length > 0;
  }

  @Override
  public E set(int index, E element) {
    return content.write(
        () -> {
          E old = items.get(index);
          if (!Sameness.ofElements(old, element)) {
            content.replacing(offset + index, new Object[] {old}, new Object[] {element});
          }
          return items.set(index, element);
        });
  }

  @Override
  public E remove(int index) {
    return content.write(
        () -> {
          content.replacing(offset + index, new Object[] {items.get(index)}, Edit.NOTHING);
          return items.remove(index);
        });
  }

  @Override
  public boolean remove(Object element) {
    return content.write(
        () -> {
          int index = items.indexOf(element);
          if (index >= 0) {
            remove(index);
          }
          return index >= 0;
        });
  }

  @Override
  public void clear() {
    content.write(() -> replaceWith(Edit.NOTHING));
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return removeIf(Parts.plain(others)::contains);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    Collection<?> plain = Parts.plain(others);
    return removeIf(element -> !plain.contains(element));
  }

  @Override
  public boolean removeIf(Predicate<? super E> test) {
    Objects.requireNonNull(test);
    return content.writeCalling(
        () -> {
          Object[] old = items.toArray();
          boolean[] goes = new boolean[old.length];
          List<E> elements = Parts.listOf(old);
          for (int i = 0; i < old.length; i++) {
            goes[i] = test.test(elements.get(i));
          }
          requireUnchanged(old);
          return removeMarked(old, goes);
        });
  }

  /** Each run of neighbours is one edit. */
  private boolean removeMarked(Object[] old, boolean[] goes) {
    List<E> elements = Parts.listOf(old);
    int kept = 0;
    for (int i = 0; i < old.length; ) {
      int start = i;
      while (i < old.length && goes[i]) {
        i++;
      }
      if (i > start) {
        content.replacing(offset + kept, Arrays.copyOfRange(old, start, i), Edit.NOTHING);
      } else {
        items.set(kept++, elements.get(i++));
      }
    }
    if (kept < old.length) {
      items.subList(kept, old.length).clear();
    }
    return kept < old.length;
  }

  @Override
  public void replaceAll(UnaryOperator<E> function) {
    Objects.requireNonNull(function);
    rework(copy -> copy.replaceAll(function));
  }

  @Override
  public void sort(Comparator<? super E> order) {
    rework(copy -> copy.sort(order));
  }

  /** It works on a copy, so that a function which throws changes nothing. */
  private void rework(Consumer<List<E>> change) {
    content.writeCalling(
        () -> {
          Object[] old = items.toArray();
          List<E> copy = new ArrayList<>(items);
          change.accept(copy);
          requireUnchanged(old);
          return replaceWith(copy.toArray());
        });
  }

  private void requireUnchanged(Object[] old) {
    boolean isUnchanged = items.size() == old.length;
    for (int i = 0; isUnchanged && i < old.length; i++) {
      isUnchanged = items.get(i) == old[i];
    }
    if (!isUnchanged) {
      throw new ConcurrentModificationException("the function has changed the list");
    }
  }

  /** Replaces all within a write. The edit leaves out what is the same at either end. */
  final boolean replaceWith(Object[] next) {
    Object[] old = items.toArray();
    int same = Sameness.atStart(old, next);
    int sameAtEnd = Sameness.atEnd(old, next, same);
    int oldEnd = old.length - sameAtEnd;
    int end = next.length - sameAtEnd;
    content.replacing(
        offset + same, Arrays.copyOfRange(old, same, oldEnd), Arrays.copyOfRange(next, same, end));
    List<E> elements = Parts.listOf(next);
    if (old.length == next.length) {
      for (int i = 0; i < next.length; i++) {
        items.set(i, elements.get(i));
      }
    } else {
      items.clear();
      items.addAll(elements);
    }
    return same < oldEnd || same < end;
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    content.read();
    synchronized (content) {
      return new ListCursor<>(content, items, offset, items.listIterator(index));
    }
  }
}
