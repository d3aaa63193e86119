package signalj;

import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;

/** The keys or entries of a {@link Table}. */
abstract class TableSet<K, V, T> extends TableView<K, V, T> implements Set<T> {
  @Override
  public Spliterator<T> spliterator() {
    return Parts.spliterator(this, Spliterator.DISTINCT);
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    Object[] going = others.toArray();
    return table().resize(() -> Parts.listOf(going).forEach(this::remove));
  }

  @Override
  public boolean equals(Object other) {
    return other == this || (other instanceof Set && hasElementsOf(Parts.plain((Set<?>) other)));
  }

  private boolean hasElementsOf(Collection<?> others) {
    Set<Object> own = new HashSet<>(Parts.listOf(toArray()));
    return own.size() == others.size() && own.containsAll(others);
  }

  @Override
  public int hashCode() {
    return Parts.listOf(toArray()).stream().mapToInt(Objects::hashCode).sum();
  }
}
