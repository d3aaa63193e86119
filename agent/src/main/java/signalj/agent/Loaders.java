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

  private final Map<Key, String> names = new HashMap<>();
  private final ReferenceQueue<ClassLoader> collected = new ReferenceQueue<>();
  private long count;

  synchronized String nameOf(ClassLoader loader) {
    String name = names.get(new Key(loader, null));
    if (name == null) {
      name = Long.toString(++count);
      names.put(new Key(loader, collected), name);
    }
    return name;
  }

  /** The name of a loader that has been collected, or null. Each comes once. */
  synchronized String pollCollected() {
    return names.remove(collected.poll());
  }
}
