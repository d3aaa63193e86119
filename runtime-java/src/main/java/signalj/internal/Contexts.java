package signalj.internal;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * Keeps each thread to one context. A thread-local alone does not: the common pool erases those
 * between tasks, while nodes still lead to the thread's old context.
 */
final class Contexts extends ThreadLocal<Context> {
  /** Equal for two contexts of one thread. */
  private static final class Entry extends WeakReference<Context> {
    private final int hash;

    Entry(Context context, ReferenceQueue<Context> queue) {
      super(context, queue);
      hash = System.identityHashCode(context.thread);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(Object other) {
      Context own = get();
      Context others = other instanceof Entry ? ((Entry) other).get() : null;
      return other == this || (own != null && others != null && own.thread == others.thread);
    }
  }

  private final ConcurrentMap<Entry, Entry> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<Context> collected = new ReferenceQueue<>();

  @Override
  protected Context initialValue() {
    for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
      entries.remove(gone);
    }
    Context fresh = new Context();
    Entry entry = new Entry(fresh, collected);
    while (true) {
      Entry known = entries.putIfAbsent(entry, entry);
      Context context = known == null ? fresh : known.get();
      if (context != null) {
        return context;
      }
    }
  }
}
