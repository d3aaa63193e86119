package signalj;

import java.util.Map;

/** The keys of a {@link Table}. */
abstract class Keys<K, V> extends TableSet<K, V, K> {
  @Override
  final K partOf(Map.Entry<K, V> entry) {
    return entry.getKey();
  }

  @Override
  public boolean contains(Object key) {
    return table().contains(key);
  }

  @Override
  public boolean remove(Object key) {
    return table().resize(() -> table().remove(key));
  }
}
