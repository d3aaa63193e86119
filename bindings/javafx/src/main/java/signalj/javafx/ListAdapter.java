package signalj.javafx;

import static signalj.Signals.detached;
import static signalj.Signals.untracked;

import java.util.AbstractList;
import java.util.ArrayList;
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
  private List<E> copy;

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
      List<E> fresh = new ArrayList<>();
      copy = null;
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

  /** Each edit is a change of its own, since a table shifts its selection wrongly for several. */
  private void take(List<E> into, List<ListEdit<E>> edits) {
    if (copy == null && !audience.isEmpty()) {
      edits.forEach(edit -> into.addAll(edit.added()));
      copy = into;
      return;
    }
    for (int i = 0; i < edits.size() && into == copy; i++) {
      ListEdit<E> edit = edits.get(i);
      into.subList(edit.index(), edit.index() + edit.removed().size()).clear();
      into.addAll(edit.index(), edit.added());
      tell(edit);
    }
  }

  @SuppressWarnings("unchecked") // Only the methods below add listeners.
  private void tell(ListEdit<E> edit) {
    Object[] listeners = audience.present();
    Arrays.sort(listeners, Comparator.comparing(each -> !(each instanceof OnInvalidation)));
    for (Object each : listeners) {
      try {
        if (each instanceof OnInvalidation) {
          ((OnInvalidation) each).listener.invalidated(this);
        } else {
          ((ListChangeListener<? super E>) each).onChanged(new EditChange<>(this, edit));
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
    return audience.isEmpty() ? untracked(list::size) : copy.size();
  }

  @Override
  public E get(int index) {
    return audience.isEmpty() ? untracked(() -> list.get(index)) : copy.get(index);
  }

  // Edits go to the list itself, each as one update. A view refuses them.

  @Override
  public E set(int index, E element) {
    return list.set(index, element);
  }

  @Override
  public boolean add(E element) {
    return list.add(element);
  }

  @Override
  public void add(int index, E element) {
    list.add(index, element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return list.addAll(elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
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
