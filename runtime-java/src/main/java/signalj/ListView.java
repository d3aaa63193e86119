package signalj;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import signalj.internal.collection.Edit;
import signalj.internal.collection.EditSubscription;
import signalj.internal.collection.Sequence;
import signalj.internal.view.DerivedList;
import signalj.internal.view.Views;

/** A view as a list. What reads more than one element reads a snapshot. */
@SuppressWarnings("unchecked") // The runtime holds elements as objects.
final class ListView<E> extends AbstractList<E> implements LiveList<E> {
  final DerivedList view;

  private ListView(DerivedList view) {
    this.view = view;
  }

  static <E> LiveList<E> filtered(Sequence list, Predicate<? super E> test) {
    return new ListView<>(Views.filtered(list, (Predicate<Object>) test));
  }

  @Override
  public LiveList<E> filtered(Predicate<? super E> test) {
    return filtered(view, test);
  }

  static <E> LiveList<E> sorted(Sequence list, Comparator<? super E> order) {
    return new ListView<>(Views.sorted(list, (Comparator<Object>) order));
  }

  @Override
  public LiveList<E> sorted(Comparator<? super E> order) {
    return sorted(view, order);
  }

  static <R> LiveList<R> mapped(Sequence list, Function<?, ? extends R> each) {
    return new ListView<>(Views.mapped(list, (Function<Object, Object>) each));
  }

  @Override
  public <R> LiveList<R> mapped(Function<? super E, ? extends R> each) {
    return mapped(view, each);
  }

  static <E> Subscription follow(
      Sequence list, boolean withContent, Consumer<? super List<ListEdit<E>>> handler) {
    Objects.requireNonNull(handler, "handler");
    return EditSubscription.open(
        list,
        withContent,
        edits -> {
          List<ListEdit<E>> all = new ArrayList<>(edits.size());
          for (Edit edit : edits) {
            all.add(
                new ListEdit<>(
                    edit.index, Parts.<E>listOf(edit.removed), Parts.<E>listOf(edit.added)));
          }
          handler.accept(Collections.unmodifiableList(all));
        });
  }

  @Override
  public Subscription onEdit(Consumer<? super List<ListEdit<E>>> handler) {
    return follow(view, false, handler);
  }

  @Override
  public Subscription mirror(Consumer<? super List<ListEdit<E>>> handler) {
    return follow(view, true, handler);
  }

  private List<E> now() {
    return Parts.listOf(view.all());
  }

  @Override
  public int size() {
    return view.size();
  }

  @Override
  public E get(int index) {
    return (E) view.get(index);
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

  /** It goes by single elements, so that the first few of many cost no snapshot. */
  @Override
  public List<E> subList(int from, int to) {
    if (from >= 0 && to < from && to <= size()) {
      throw new IllegalArgumentException("from " + from + " is greater than to " + to);
    }
    Objects.checkFromToIndex(from, to, size());
    return Collections.unmodifiableList(
        new AbstractList<E>() {
          @Override
          public E get(int index) {
            return ListView.this.get(from + Objects.checkIndex(index, to - from));
          }

          @Override
          public int size() {
            return to - from;
          }
        });
  }
}
