package signalj;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A map, in insertion order, that tells what follows it of its changes. It needs no annotation.
 *
 * <p>Every read is a signal read. {@code get}, {@code getOrDefault}, {@code containsKey} and {@code
 * computeIfAbsent} depend on that key alone, present or not, and {@code size} and {@code isEmpty}
 * on the size alone. Any other call that may change the content creates no dependency, and each is
 * one update if it does. Each call is atomic, and iterators fail fast. It allows null, and is
 * serialized without its observers.
 *
 * @param <K> the keys' type
 * @param <V> the values' type
 */
public final class SignalMap<K, V> implements Map<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient Table<K, V> table = newTable();

  /** Makes an empty map. */
  public SignalMap() {}

  /**
   * Makes a map of another's entries.
   *
   * @param entries the entries, in order
   */
  public SignalMap(Map<? extends K, ? extends V> entries) {
    putAll(entries);
  }

  private Table<K, V> newTable() {
    return new Table<>(this, "a SignalMap");
  }

  Table<K, V> table() {
    return table;
  }

  private <R> R write(Supplier<R> edit) {
    return table.content.write(edit);
  }

  private Map<K, V> copy() {
    return table.read(() -> new LinkedHashMap<>(table.plain));
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public boolean containsKey(Object key) {
    return table.contains(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return table.read(() -> table.plain.containsValue(value));
  }

  @Override
  public V get(Object key) {
    return table.get(key, null);
  }

  @Override
  public V getOrDefault(Object key, V absent) {
    return table.get(key, absent);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    copy().forEach(action);
  }

  @Override
  public V put(K key, V value) {
    return table.put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    List<Entry<K, V>> added = listOf(entries);
    table.resize(() -> added.forEach(entry -> table.put(entry.getKey(), entry.getValue())));
  }

  /** It does not ask the keys for their hash codes, which may read signals. */
  private List<Entry<K, V>> listOf(Map<? extends K, ? extends V> entries) {
    List<Entry<K, V>> all = new ArrayList<>();
    entries.forEach((key, value) -> all.add(new AbstractMap.SimpleImmutableEntry<>(key, value)));
    return all;
  }

  /**
   * Replaces the content, in one update. What follows one key hears of it only if that has changed.
   *
   * @param entries the new entries, in order
   * @return whether that has changed it
   */
  public boolean setAll(Map<? extends K, ? extends V> entries) {
    return table.setAll(listOf(entries));
  }

  /**
   * Makes a view of the keys as a list, in the map's order.
   *
   * @return the view
   */
  public LiveList<K> liveKeys() {
    return table.list(true);
  }

  /**
   * Makes a view of the values as a list, in the map's order.
   *
   * @return the view
   */
  public LiveList<V> liveValues() {
    return table.list(false);
  }

  @Override
  public V putIfAbsent(K key, V value) {
    return write(() -> table.plain.get(key) == null ? table.put(key, value) : table.plain.get(key));
  }

  @Override
  public V remove(Object key) {
    return table.remove(key);
  }

  @Override
  public boolean remove(Object key, Object value) {
    return table.resize(
        () -> {
          if (holds(key, value)) {
            table.remove(key);
          }
        });
  }

  private boolean holds(Object key, Object value) {
    return table.plain.containsKey(key) && Objects.equals(value, table.plain.get(key));
  }

  @Override
  public void clear() {
    table.removeIf(entry -> true);
  }

  @Override
  public V replace(K key, V value) {
    return write(() -> table.plain.containsKey(key) ? table.put(key, value) : null);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return write(
        () -> {
          boolean holds = holds(key, expected);
          if (holds) {
            table.put(key, value);
          }
          return holds;
        });
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    table.content.writeCalling(
        () -> {
          Map<K, V> next = new LinkedHashMap<>();
          table.plain.forEach((key, value) -> next.put(key, function.apply(key, value)));
          next.forEach(table::put);
          return null;
        });
  }

  @Override
  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    Objects.requireNonNull(function);
    V result =
        table.content.writeCalling(
            () -> {
              V old = table.plain.get(key);
              V made = old == null ? function.apply(key) : null;
              return made == null ? old : store(key, made);
            });
    // It reads after the write, so that an effect is not updated by its own call.
    return table.get(key, result);
  }

  @Override
  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    return table.content.writeCalling(
        () -> table.plain.get(key) == null ? null : compute(key, function));
  }

  @Override
  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    return table.content.writeCalling(() -> store(key, function.apply(key, table.plain.get(key))));
  }

  @Override
  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    return compute(key, (unused, old) -> old == null ? value : function.apply(old, value));
  }

  /** Null removes the key. */
  private V store(K key, V value) {
    if (value == null) {
      table.remove(key);
    } else {
      table.put(key, value);
    }
    return value;
  }

  @Override
  public Set<K> keySet() {
    return new KeySet();
  }

  final class KeySet extends Keys<K, V> {
    @Override
    Table<K, V> table() {
      return table;
    }

    @Override
    boolean isOfKeys() {
      return true;
    }
  }

  @Override
  public Collection<V> values() {
    return new Values();
  }

  private final class Values extends TableView<K, V, V> {
    @Override
    Table<K, V> table() {
      return table;
    }

    @Override
    V partOf(Entry<K, V> entry) {
      return entry.getValue();
    }

    @Override
    public boolean contains(Object value) {
      return containsValue(value);
    }

    @Override
    public boolean remove(Object value) {
      boolean[] isFound = {false};
      return table.removeIf(
          entry -> !isFound[0] && (isFound[0] = Objects.equals(value, entry.getValue())));
    }
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new Entries();
  }

  private final class Entries extends TableSet<K, V, Entry<K, V>> {
    @Override
    Table<K, V> table() {
      return table;
    }

    @Override
    Entry<K, V> partOf(Entry<K, V> entry) {
      return table.expose(entry);
    }

    @Override
    public boolean contains(Object entry) {
      if (!(entry instanceof Entry)) {
        return false;
      }
      Object key = ((Entry<?, ?>) entry).getKey();
      Object value = ((Entry<?, ?>) entry).getValue();
      table.content.readKey(key);
      synchronized (table.content) {
        return holds(key, value);
      }
    }

    @Override
    public boolean remove(Object other) {
      Entry<?, ?> entry = other instanceof Entry ? (Entry<?, ?>) other : null;
      return entry != null && SignalMap.this.remove(entry.getKey(), entry.getValue());
    }
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || copy().equals(other instanceof SignalMap ? ((SignalMap<?, ?>) other).copy() : other);
  }

  @Override
  public int hashCode() {
    return copy().hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach((key, value) -> text.add(key + "=" + (value == this ? "(this Map)" : value)));
    return text.toString();
  }

  /**
   * Writes twice the number of entries, and then each key and its value.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    List<Object> parts = new ArrayList<>();
    forEach(
        (key, value) -> {
          parts.add(key);
          parts.add(value);
        });
    Parts.write(out, parts.toArray());
  }

  @SuppressWarnings("unchecked") // As in any map, nothing can check the types.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    table = newTable();
    List<Object> parts = Parts.read(in);
    if (parts.size() % 2 != 0) {
      throw new InvalidObjectException("the map's last key has no value");
    }
    for (int i = 0; i < parts.size(); i += 2) {
      put((K) parts.get(i), (V) parts.get(i + 1));
    }
  }
}
