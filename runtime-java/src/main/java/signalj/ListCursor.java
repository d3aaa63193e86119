package signalj;

import java.util.List;
import java.util.ListIterator;
import signalj.internal.collection.Edit;
import signalj.internal.collection.ListContent;
import signalj.internal.signal.Sameness;

/** The iterator of a {@link ListWindow}. Like any that fails fast, it reads without a lock. */
final class ListCursor<E> implements ListIterator<E> {
  private final ListContent content;
  private final List<E> items;
  private final int offset;
  private final ListIterator<E> plain;
  private boolean wentBack;

  ListCursor(ListContent content, List<E> items, int offset, ListIterator<E> plain) {
    this.content = content;
    this.items = items;
    this.offset = offset;
    this.plain = plain;
  }

  @Override
  public boolean hasNext() {
    content.read();
    return plain.hasNext();
  }

  @Override
  public E next() {
    content.read();
    wentBack = false;
    return plain.next();
  }

  @Override
  public boolean hasPrevious() {
    return plain.hasPrevious();
  }

  @Override
  public E previous() {
    content.read();
    wentBack = true;
    return plain.previous();
  }

  @Override
  public int nextIndex() {
    return plain.nextIndex();
  }

  @Override
  public int previousIndex() {
    return plain.previousIndex();
  }

  private int last() {
    return wentBack ? plain.nextIndex() : plain.previousIndex();
  }

  /** Throws what the plain iterator would throw at a change to it. */
  private E lastElement() {
    E element = last() >= 0 && last() < items.size() ? items.get(last()) : null;
    plain.set(element);
    return element;
  }

  @Override
  public void remove() {
    content.write(
        () -> {
          content.replacing(offset + last(), new Object[] {lastElement()}, Edit.NOTHING);
          plain.remove();
          return null;
        });
  }

  @Override
  public void set(E element) {
    content.write(
        () -> {
          E old = lastElement();
          if (!Sameness.ofElements(old, element)) {
            content.replacing(offset + last(), new Object[] {old}, new Object[] {element});
          }
          plain.set(element);
          return null;
        });
  }

  @Override
  public void add(E element) {
    content.write(
        () -> {
          content.changing(true); // It is recorded only once the plain iterator has taken it.
          plain.add(element);
          content.adding(offset + plain.previousIndex(), element);
          return null;
        });
  }
}
