package signalj;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import signalj.internal.collection.Edit;
import signalj.internal.collection.EditSubscription;
import signalj.internal.collection.Sequence;
import signalj.internal.signal.Live;
import signalj.internal.view.DerivedList;
import signalj.internal.view.Views;

/** A view as a list. */
@SuppressWarnings("unchecked") // The runtime holds elements as objects.
final class ListView<E> extends SnapshotList<E> implements LiveList<E> {
  final DerivedList view;

  static {
    Parts.introduce();
  }

  ListView(DerivedList view) {
    this.view = view;
  }

  /** A list of another class is followed by its reads. */
  static Sequence sequenceOf(LiveList<?> list) {
    return Live.isOne(list) ? (Sequence) Live.backingOf(list) : Views.chosen(() -> list);
  }

  static <R> LiveList<R> flatMapped(LiveList<?> list, Function<?, ?> each) {
    return new ListView<>(Views.flatMapped(sequenceOf(list), (Function<Object, Object>) each));
  }

  static <G> LiveList<G> grouped(LiveList<?> list, Function<?, ?> key) {
    return new ListView<>(
        Views.grouped(sequenceOf(list), (Function<Object, Object>) key, LiveGroup::new));
  }

  static <R> LiveList<R> scanned(LiveList<?> list, R initial, BiFunction<?, ?, ?> step) {
    return new ListView<>(
        Views.scanned(sequenceOf(list), initial, (BiFunction<Object, Object, Object>) step));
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
            all.add(new ListEdit<>(edit));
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

  @Override
  List<E> now() {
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
  public List<E> subList(int from, int to) {
    return new Slice<E>(view, 0, size()).subList(from, to);
  }

  /** A sublist. It copies only its own elements, so that a few of many cost little. */
  static final class Slice<E> extends SnapshotList<E> {
    final DerivedList view;
    private final int offset;
    private final int size;

    private Slice(DerivedList view, int offset, int size) {
      this.view = view;
      this.offset = offset;
      this.size = size;
    }

    @Override
    List<E> now() {
      return Parts.listOf(view.some(offset, size));
    }

    @Override
    public E get(int index) {
      return (E) view.get(offset + Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public List<E> subList(int from, int to) {
      if (from >= 0 && to < from && to <= size) {
        throw new IllegalArgumentException("from " + from + " is greater than to " + to);
      }
      return new Slice<>(view, offset + Objects.checkFromToIndex(from, to, size), to - from);
    }
  }
}
