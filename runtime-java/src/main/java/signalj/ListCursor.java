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
    return plain.hasNext();
  }

  @Override
  public E next() {
    wentBack = false;
    return plain.next();
  }

  @Override
  public boolean hasPrevious() {
    return plain.hasPrevious();
  }

  @Override
  public E previous() {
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

  /** Null if there is none, and the plain iterator is about to throw. */
  private E elementAt(int index) {
    return index >= 0 && index < items.size() ? items.get(index) : null;
  }

  @Override
  public void remove() {
    content.write(
        () -> {
          int index = last();
          E old = elementAt(index);
          plain.remove();
          content.replaced(offset + index, new Object[] {old}, Edit.NOTHING);
          return null;
        });
  }

  @Override
  public void set(E element) {
    content.write(
        () -> {
          E old = elementAt(last());
          boolean isSame = Sameness.ofElements(old, element);
          plain.set(element);
          if (!isSame) {
            content.replaced(offset + last(), new Object[] {old}, new Object[] {element});
          }
          return null;
        });
  }

  @Override
  public void add(E element) {
    content.write(
        () -> {
          plain.add(element);
          content.added(offset + plain.previousIndex(), element);
          return null;
        });
  }
}
