package signalj;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import signalj.internal.graph.Context;

/** A list backwards. Unlike the JDK's, it counts as a collection, and a bulk call is one update. */
final class Reversed<E> extends AbstractList<E> {
  final List<E> list;

  Reversed(List<E> list) {
    this.list = list;
  }

  /** The length is asked inside the write, so that it is no dependency and cannot change. */
  private <R> R write(Supplier<R> edit) {
    return list instanceof ListWindow
        ? ((ListWindow<E>) list).content.writeCalling(edit)
        : edit.get();
  }

  private static <T> List<T> backwards(Collection<? extends T> elements) {
    List<T> copy = new ArrayList<>(elements);
    Collections.reverse(copy);
    return copy;
  }

  /** From Java 21 on, this replaces the method of {@code List}. */
  public List<E> reversed() {
    return list;
  }

  @Override
  public int size() {
    return list.size();
  }

  @Override
  public E get(int index) {
    return list.get(list.size() - 1 - index);
  }

  @Override
  public Object[] toArray() {
    return backwards(list).toArray();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Parts.spliterator(this, 0);
  }

  @Override
  public List<E> subList(int from, int to) {
    int size = Context.untracked(true, list::size); // A sublist may be made only to write.
    return new Reversed<>(list.subList(size - to, size - from));
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    List<E> whole = list instanceof SnapshotList ? ((SnapshotList<E>) list).now() : list;
    return new ReversedCursor<>(whole.listIterator(whole.size() - index), index);
  }

  // From Java 21 on, these two replace methods of List that would be reads too.

  public E removeFirst() {
    return list instanceof ListWindow ? ((ListWindow<E>) list).removeLast() : remove(0);
  }

  public E removeLast() {
    return list instanceof ListWindow ? ((ListWindow<E>) list).removeFirst() : remove(0);
  }

  @Override
  public E set(int index, E element) {
    return write(() -> list.set(list.size() - 1 - index, element));
  }

  @Override
  public boolean add(E element) {
    list.add(0, element);
    return true;
  }

  @Override
  public void add(int index, E element) {
    addAll(index, Collections.singleton(element));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return list.addAll(0, backwards(elements));
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    List<E> added = backwards(elements);
    return write(() -> list.addAll(list.size() - index, added));
  }

  @Override
  public E remove(int index) {
    return write(() -> list.remove(list.size() - 1 - index));
  }

  @Override
  public boolean remove(Object element) {
    return write(() -> super.remove(element));
  }

  @Override
  public void clear() {
    list.clear();
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return list.removeAll(others);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    return list.retainAll(others);
  }

  @Override
  public boolean removeIf(Predicate<? super E> test) {
    return list.removeIf(test);
  }

  @Override
  public void replaceAll(UnaryOperator<E> function) {
    list.replaceAll(function);
  }

  /** Equal elements keep their order when both the order and the list are reversed. */
  @Override
  public void sort(Comparator<? super E> order) {
    list.sort(Collections.reverseOrder(order));
  }
}
