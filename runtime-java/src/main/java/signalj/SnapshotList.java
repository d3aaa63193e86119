package signalj;

import java.util.AbstractList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Spliterator;

/** A view, or a part of one. What reads more than one element reads a snapshot. */
abstract class SnapshotList<E> extends AbstractList<E> {
  /** Reads the present elements. */
  abstract List<E> now();

  /** From Java 21 on, this replaces the method of {@code List}. */
  public List<E> reversed() {
    return new Reversed<>(this);
  }

  @Override
  public Iterator<E> iterator() {
    return now().iterator();
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return now().listIterator(index);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Parts.spliterator(this, 0);
  }

  @Override
  public Object[] toArray() {
    return now().toArray();
  }

  @Override
  public <T> T[] toArray(T[] into) {
    return now().toArray(into);
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    return now().containsAll(others);
  }

  @Override
  public int lastIndexOf(Object element) {
    return now().lastIndexOf(element);
  }
}
