package signalj.agent;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** Names class loaders for the weaver, without keeping them alive or calling their code. */
final class Loaders {
  private static final class Key extends WeakReference<ClassLoader> {
    private final int hash;

    Key(ClassLoader loader, ReferenceQueue<ClassLoader> queue) {
      super(loader, queue);
      hash = System.identityHashCode(loader);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(Object other) {
      return other == this
          || (other instanceof Key && get() != null && get() == ((Key) other).get());
    }
  }

  /** What there is for each loader. */
  static final class Known {
    final String name;
    final Screen screen = new Screen();

    Known(String name) {
      this.name = name;
    }
  }

  private final Map<Key, Known> all = new HashMap<>();
  private final ReferenceQueue<ClassLoader> collected = new ReferenceQueue<>();
  private long count;

  synchronized Known find(ClassLoader loader) {
    Known known = all.get(new Key(loader, null));
    if (known == null) {
      known = new Known(Long.toString(++count));
      all.put(new Key(loader, collected), known);
    }
    return known;
  }

  /** A loader that has been collected, or null. Each comes once. */
  synchronized Known pollCollected() {
    return all.remove(collected.poll());
  }
}
