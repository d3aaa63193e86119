package signalj.swing;

import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A column of {@link SwingSignals#tableModel}.
 *
 * @param <E> the rows' type
 * @param <V> the cells' type
 */
public final class SignalColumn<E, V> {
  final String name;
  final Class<V> type;
  final Function<? super E, ? extends V> get;
  private final BiConsumer<? super E, ? super V> set;

  SignalColumn(
      String name,
      Class<V> type,
      Function<? super E, ? extends V> get,
      BiConsumer<? super E, ? super V> set) {
    this.name = Objects.requireNonNull(name, "name");
    this.type = boxed(type);
    this.get = Objects.requireNonNull(get, "get");
    this.set = set;
  }

  @SuppressWarnings("unchecked") // int.class is a Class<Integer> too.
  static <V> Class<V> boxed(Class<V> type) {
    return (Class<V>) MethodType.methodType(type).wrap().returnType();
  }

  boolean isEditable() {
    return set != null;
  }

  void write(E element, Object value) {
    if (set == null) {
      throw new UnsupportedOperationException("the column " + name + " is not editable");
    }
    set.accept(element, type.cast(value));
  }
}
