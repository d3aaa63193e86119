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
import signalj.internal.view.Entries;

/** The entries of a {@link SignalMap} or a {@link SignalSet}. */
final class Table<K, V> {
  static {
    Parts.introduce();
  }

  final Content content;

  /** Only a read or a write may look at it, and only this class changes it. */
  final Map<K, V> plain = new LinkedHashMap<>();

  /** Null until a list has been asked for. */
  private Entries lists;

  Table(Object collection, String name) {
    content = new Content(collection, name);
  }

  <R> R read(Supplier<R> reader) {
    content.read();
    synchronized (content) {
      return reader.get();
    }
  }

  /** Comes before a read of the keys, or else of all. */
  void report(boolean onlyKeys) {
    if (onlyKeys) {
      content.readSize();
    } else {
      content.read();
    }
  }

  <E> LiveList<E> list(boolean ofKeys) {
    synchronized (content) {
      lists = lists != null ? lists : new Entries(content, plain);
      return new ListView<>(lists.view(ofKeys));
    }
  }

  private void putting(K key, V value, boolean isNew) {
    content.changing(key, isNew);
    if (lists != null) {
      lists.putting(key, value);
    }
  }

  private void removing(Object key) {
    content.changing(key, true);
    if (lists != null) {
      lists.removing(key);
    }
  }

  /** Tells whether anything has changed. The keys end up as the same objects, in the same order. */
  boolean setAll(List<Map.Entry<K, V>> entries) {
    return content.write(
        () -> {
          Map<K, V> next = new LinkedHashMap<>();
          entries.forEach(entry -> next.put(entry.getKey(), entry.getValue()));
          boolean hasChanged = removeIf(entry -> !next.containsKey(entry.getKey()));
          for (Map.Entry<K, V> entry : next.entrySet()) {
            hasChanged |= !plain.containsKey(entry.getKey());
            hasChanged |=
                !Sameness.ofElements(put(entry.getKey(), entry.getValue()), entry.getValue());
          }
          Iterator<K> keys = plain.keySet().iterator();
          if (next.keySet().stream().allMatch(key -> Sameness.ofElements(keys.next(), key))) {
            return hasChanged;
          }
          content.changing(true);
          if (lists != null) {
            lists.breakOff();
          }
          plain.clear();
          plain.putAll(next);
          return true;
        });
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
              putting(key, value, isNew);
            }
          }
          return plain.put(key, value);
        });
  }

  V remove(Object key) {
    return content.write(
        () -> {
          if (content.hasSources() && plain.containsKey(key)) {
            removing(key);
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
          // All are announced first, since a definition may be refused any of them.
          going.forEach(entry -> content.changing(entry.getKey(), true));
          if (lists != null) {
            going.forEach(entry -> lists.removing(entry.getKey()));
          }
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

  <T> Iterator<T> iterator(boolean onlyKeys, Function<Map.Entry<K, V>, T> part) {
    report(onlyKeys);
    Iterator<Map.Entry<K, V>> entries;
    synchronized (content) {
      entries = plain.entrySet().iterator();
    }
    return new Iterator<>() {
      private K last;
      private boolean mayRemove;

      @Override
      public boolean hasNext() {
        report(onlyKeys);
        return entries.hasNext();
      }

      @Override
      public T next() {
        report(onlyKeys);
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
              entries.remove(); // One that is stale throws here, before the lists have heard.
              if (lists != null) {
                lists.removing(last);
              }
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
              V old = entry.getValue();
              // An entry that has been removed is no part of the table.
              if (plain.containsKey(getKey()) && plain.get(getKey()) == old) {
                put(getKey(), value); // The table may hold another entry for the key by now.
              }
              entry.setValue(value);
              return old;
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
