package signalj;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import signalj.internal.collection.Content;
import signalj.internal.signal.Sameness;

/** The entries of a {@link SignalMap} or a {@link SignalSet}. */
final class Table<K, V> {
  static {
    Parts.introduce();
  }

  final Content content;

  /** Only a read or a write may look at it, and only this class changes it. */
  final Map<K, V> plain = new LinkedHashMap<>();

  Table(Object collection, String name) {
    content = new Content(collection, name);
  }

  <R> R read(Supplier<R> reader) {
    content.read();
    synchronized (content) {
      return reader.get();
    }
  }

  int size() {
    content.readSize();
    synchronized (content) {
      return plain.size();
    }
  }

  V get(Object key, V absent) {
    content.readKey(key);
    synchronized (content) {
      return plain.getOrDefault(key, absent);
    }
  }

  boolean contains(Object key) {
    content.readKey(key);
    synchronized (content) {
      return plain.containsKey(key);
    }
  }

  V put(K key, V value) {
    return content.write(
        () -> {
          if (content.hasSources()) {
            V old = plain.get(key);
            boolean isNew = old == null && !plain.containsKey(key);
            if (isNew || !Sameness.ofElements(old, value)) {
              content.changing(key, isNew);
            }
          }
          return plain.put(key, value);
        });
  }

  V remove(Object key) {
    return content.write(
        () -> {
          if (content.hasSources() && plain.containsKey(key)) {
            content.changing(key, true);
          }
          return plain.remove(key);
        });
  }

  /** Runs writes as one, and tells whether they have changed the size. */
  boolean resize(Runnable writes) {
    return content.write(
        () -> {
          int before = plain.size();
          writes.run();
          return plain.size() != before;
        });
  }

  /** It tests all before it removes any, so that a test which throws changes nothing. */
  boolean removeIf(Predicate<Map.Entry<K, V>> test) {
    return resize(
        () -> {
          List<Map.Entry<K, V>> going = new ArrayList<>();
          for (Map.Entry<K, V> entry : plain.entrySet()) {
            if (test.test(entry)) {
              going.add(entry);
            }
          }
          going.forEach(entry -> content.changing(entry.getKey(), true));
          // By identity, since a key whose hash code has changed cannot be looked up.
          Iterator<Map.Entry<K, V>> all = plain.entrySet().iterator();
          for (Map.Entry<K, V> entry : going) {
            Map.Entry<K, V> reached = all.next();
            while (reached != entry) {
              reached = all.next();
            }
            all.remove();
          }
        });
  }

  <T> Iterator<T> iterator(Function<Map.Entry<K, V>, T> part) {
    Iterator<Map.Entry<K, V>> entries = read(() -> plain.entrySet().iterator());
    return new Iterator<>() {
      private K last;
      private boolean mayRemove;

      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public T next() {
        synchronized (content) {
          Map.Entry<K, V> entry = entries.next();
          last = entry.getKey();
          mayRemove = true;
          return part.apply(entry);
        }
      }

      @Override
      public void remove() {
        resize(
            () -> {
              if (mayRemove) {
                content.changing(last, true);
              }
              entries.remove();
              mayRemove = false;
            });
      }
    };
  }

  /** An entry whose {@code setValue} is an update. */
  Map.Entry<K, V> expose(Map.Entry<K, V> entry) {
    return new Map.Entry<>() {
      @Override
      public K getKey() {
        return entry.getKey();
      }

      @Override
      public V getValue() {
        return read(entry::getValue);
      }

      @Override
      public V setValue(V value) {
        return content.write(
            () -> {
              if (!Sameness.ofElements(entry.getValue(), value)) {
                content.changing(getKey(), false);
              }
              return entry.setValue(value);
            });
      }

      @Override
      public boolean equals(Object other) {
        return read(() -> entry.equals(other));
      }

      @Override
      public int hashCode() {
        return read(entry::hashCode);
      }

      @Override
      public String toString() {
        return getKey() + "=" + getValue();
      }
    };
  }
}
