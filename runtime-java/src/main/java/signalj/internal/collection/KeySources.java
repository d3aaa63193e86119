package signalj.internal.collection;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import signalj.internal.graph.Source;

/**
 * The sources of the keys that have been read. The collection's monitor guards the table, which is
 * swept when it has doubled.
 */
final class KeySources {
  private static final int SWEEP_SLACK = 16;

  /**
   * Holds a source while it is observed. Otherwise it lasts as long as a cache refers to it, since
   * such a reader does not say when it goes. The entry's monitor guards the flags.
   */
  private static final class Entry extends WeakReference<Source> {
    @SuppressWarnings("UnusedVariable") // It only keeps the source.
    private Source observed;

    private boolean mayBeCached;
    private boolean isReleased;
    private boolean isRemoved;

    Entry(Source source) {
      super(source);
    }

    synchronized void read(boolean byDefinition) {
      mayBeCached |= byDefinition;
      isReleased = false;
    }

    synchronized boolean setObserved(boolean isObserved) {
      observed = isObserved ? get() : null;
      isReleased = !isObserved;
      return !isRemoved;
    }

    synchronized boolean remove() {
      isRemoved = get() == null || (isReleased && !mayBeCached);
      return isRemoved;
    }
  }

  private static final class Key extends Content.Aspect {
    final Entry entry = new Entry(this);

    Key(Content content) {
      super(content, content.node(), false);
    }

    @Override
    protected boolean setObserved(boolean isObserved) {
      return entry.setObserved(isObserved);
    }
  }

  private final Content content;
  private Map<Object, Entry> entries = new HashMap<>();
  private int sweepAt = SWEEP_SLACK;

  KeySources(Content content) {
    this.content = content;
  }

  /** Null if nobody follows the key. */
  Source find(Object key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.get();
  }

  Source read(Object key, boolean byDefinition) {
    Key source = (Key) find(key);
    if (source == null) {
      if (entries.size() >= sweepAt) {
        entries.values().removeIf(Entry::remove);
        entries = new HashMap<>(entries); // A table never shrinks by itself.
        sweepAt = 2 * entries.size() + SWEEP_SLACK;
      }
      source = new Key(content);
      entries.put(key, source.entry);
    }
    source.entry.read(byDefinition);
    return source;
  }
}
