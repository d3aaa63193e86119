package signalj.javafx;

import static signalj.Signals.detached;
import static signalj.Signals.untracked;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakListener;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import signalj.ListEdit;
import signalj.LiveList;
import signalj.SignalList;

/**
 * A live list as an observable one. While it has listeners it shows a copy that keeps in step with
 * their changes, since a {@code FilteredList} reads its source by the indexes that it was told.
 */
final class ListAdapter<E> extends AbstractList<E> implements ObservableList<E> {
  private final LiveList<E> list;
  private final Audience audience = new Audience();
  private ListCopy<E> copy;

  /** Tells the two kinds of listener apart, since one object may be both. */
  private static final class OnInvalidation implements WeakListener {
    final InvalidationListener listener;

    OnInvalidation(InvalidationListener listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
    }

    @Override
    public boolean wasGarbageCollected() {
      return listener instanceof WeakListener && ((WeakListener) listener).wasGarbageCollected();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof OnInvalidation && listener.equals(((OnInvalidation) other).listener);
    }

    @Override
    public int hashCode() {
      return listener.hashCode();
    }
  }

  ListAdapter(LiveList<E> list) {
    this.list = list;
  }

  private void admit(Object listener) {
    boolean isFirst = audience.isEmpty();
    audience.add(listener);
    if (isFirst) {
      ListCopy<E> fresh = new ListCopy<>();
      copy = fresh;
      try {
        audience.keep(
            detached(() -> list.mirror(edits -> ListChanges.tell(() -> take(fresh, edits)))));
      } catch (RuntimeException failure) {
        dismiss(listener);
        throw failure;
      }
    }
  }

  private void dismiss(Object listener) {
    audience.remove(listener);
    if (audience.isEmpty()) {
      copy = null;
    }
  }

  /** A listener may leave and another come, who has a copy of its own. */
  private void take(ListCopy<E> into, List<ListEdit<E>> edits) {
    into.take(
        edits,
        (from, to, removed, permutation) -> {
          modCount++;
          if (into == copy) {
            tell(new OneChange<>(this, from, to, removed, permutation));
          }
        });
  }

  @SuppressWarnings("unchecked") // Only the methods below add listeners.
  private void tell(OneChange<E> change) {
    Object[] listeners = audience.present();
    Arrays.sort(listeners, Comparator.comparing(each -> !(each instanceof OnInvalidation)));
    for (Object each : listeners) {
      try {
        if (each instanceof OnInvalidation) {
          ((OnInvalidation) each).listener.invalidated(this);
        } else {
          change.reset();
          ((ListChangeListener<? super E>) each).onChanged(change);
        }
      } catch (RuntimeException failure) {
        Thread.currentThread()
            .getUncaughtExceptionHandler()
            .uncaughtException(Thread.currentThread(), failure);
      }
    }
  }

  @Override
  public void addListener(ListChangeListener<? super E> listener) {
    admit(listener);
  }

  @Override
  public void addListener(InvalidationListener listener) {
    admit(new OnInvalidation(listener));
  }

  @Override
  public void removeListener(ListChangeListener<? super E> listener) {
    dismiss(listener);
  }

  @Override
  public void removeListener(InvalidationListener listener) {
    dismiss(new OnInvalidation(listener));
  }

  // An effect that gives it to a control must not run again at each edit.

  @Override
  public int size() {
    return audience.isEmpty() ? untracked(list::size) : copy.content.size();
  }

  @Override
  public E get(int index) {
    return audience.isEmpty() ? untracked(() -> list.get(index)) : copy.content.get(index);
  }

  // Edits go to the list itself, each as one update. A view refuses them.

  /** What the caller has read from the copy must hold for the list. */
  private void requireInStep(int from, int to) {
    boolean isInStep = audience.isEmpty() || size() == untracked(list::size);
    for (int i = Math.max(from, 0);
        isInStep && !audience.isEmpty() && i < Math.min(to, size());
        i++) {
      int at = i;
      isInStep = Objects.equals(get(i), untracked(() -> list.get(at)));
    }
    if (!isInStep) {
      throw new IllegalStateException(
          "the list has edits that its listeners have yet to hear of, as in a batch or a listener:"
              + " edit the SignalList itself there");
    }
  }

  @Override
  public E set(int index, E element) {
    requireInStep(index, index + 1);
    return list.set(index, element);
  }

  @Override
  public boolean add(E element) {
    return list.add(element);
  }

  @Override
  public void add(int index, E element) {
    requireInStep(index - 1, index + 1);
    list.add(index, element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return list.addAll(elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    requireInStep(index - 1, index + 1);
    return list.addAll(index, elements);
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final boolean addAll(E... elements) {
    return addAll(Arrays.asList(elements));
  }

  @Override
  public boolean setAll(Collection<? extends E> elements) {
    if (!(list instanceof SignalList)) {
      throw new UnsupportedOperationException("a view is read-only");
    }
    requireInStep(0, size());
    return ((SignalList<E>) list).setAll(elements);
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final boolean setAll(E... elements) {
    return setAll(Arrays.asList(elements));
  }

  @Override
  public E remove(int index) {
    requireInStep(index, index + 1);
    return list.remove(index);
  }

  @Override
  public boolean remove(Object element) {
    return list.remove(element);
  }

  @Override
  public void remove(int from, int to) {
    removeRange(from, to);
  }

  @Override
  protected void removeRange(int from, int to) {
    requireInStep(from, to);
    list.subList(from, to).clear();
  }

  @Override
  public void clear() {
    list.clear();
  }

  @Override
  public boolean removeIf(Predicate<? super E> test) {
    return list.removeIf(test);
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return list.removeAll(elements);
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final boolean removeAll(E... elements) {
    return removeAll(Arrays.asList(elements));
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    return list.retainAll(elements);
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final boolean retainAll(E... elements) {
    return retainAll(Arrays.asList(elements));
  }

  @Override
  public void replaceAll(UnaryOperator<E> function) {
    list.replaceAll(function);
  }

  @Override
  public void sort(Comparator<? super E> order) {
    list.sort(order);
  }
}
