package signalj;

import java.util.ListIterator;

/** A list's iterator backwards, which thus fails fast or goes over a snapshot as that does. */
final class ReversedCursor<E> implements ListIterator<E> {
  private final ListIterator<E> forward;
  private int index;
  private boolean wentBack;

  /** After {@link #add}, for which the forward iterator takes a step, there is no last element. */
  private boolean hasAdded;

  ReversedCursor(ListIterator<E> forward, int index) {
    this.forward = forward;
    this.index = index;
  }

  @Override
  public boolean hasNext() {
    return forward.hasPrevious();
  }

  @Override
  public E next() {
    return moved(forward.previous(), 1);
  }

  @Override
  public boolean hasPrevious() {
    return index > 0;
  }

  @Override
  public E previous() {
    return moved(forward.next(), -1);
  }

  private E moved(E element, int step) {
    index += step;
    wentBack = step < 0;
    hasAdded = false;
    return element;
  }

  @Override
  public int nextIndex() {
    return index;
  }

  @Override
  public int previousIndex() {
    return index - 1;
  }

  private ListIterator<E> atLastElement() {
    if (hasAdded) {
      throw new IllegalStateException("an element has been added since the last step");
    }
    return forward;
  }

  @Override
  public void remove() {
    atLastElement().remove();
    index -= wentBack ? 0 : 1;
  }

  @Override
  public void set(E element) {
    atLastElement().set(element);
  }

  @Override
  public void add(E element) {
    forward.add(element);
    next();
    hasAdded = true;
  }
}
