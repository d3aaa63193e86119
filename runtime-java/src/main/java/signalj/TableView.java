package signalj;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The keys, values or entries of a {@link Table}. */
abstract class TableView<K, V, T> extends AbstractCollection<T> {
  abstract Table<K, V> table();

  abstract T partOf(Map.Entry<K, V> entry);

  /** Whether it depends on the keys alone. */
  boolean isOfKeys() {
    return false;
  }

  @Override
  public int size() {
    return table().size();
  }

  @Override
  public Iterator<T> iterator() {
    return table().iterator(isOfKeys(), this::partOf);
  }

  @Override
  public Object[] toArray() {
    table().report(isOfKeys());
    synchronized (table().content) {
      return table().plain.entrySet().stream().map(this::partOf).toArray();
    }
  }

  @Override
  public <A> A[] toArray(A[] into) {
    return Parts.listOf(toArray()).toArray(into);
  }

  @Override
  public void forEach(Consumer<? super T> action) {
    Parts.<T>listOf(toArray()).forEach(action);
  }

  @Override
  public Spliterator<T> spliterator() {
    return Parts.spliterator(this, 0);
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    Collection<?> plain = Parts.plain(others);
    synchronized (table().content) {
      return super.containsAll(plain);
    }
  }

  @Override
  public boolean removeIf(Predicate<? super T> test) {
    Objects.requireNonNull(test);
    return table().content.writeCalling(() -> table().removeIf(entry -> test.test(partOf(entry))));
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return removeIf(Parts.plain(others)::contains);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    Collection<?> plain = Parts.plain(others);
    return removeIf(part -> !plain.contains(part));
  }

  @Override
  public void clear() {
    table().removeIf(entry -> true);
  }

  @Override
  public String toString() {
    return Parts.describe(this);
  }
}
