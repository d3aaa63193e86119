package signalj.javafx;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import signalj.Signal;

/**
 * The signal that stands for an observable. It listens from a read to the next invalidation, so an
 * observable that nobody reads any more is left alone.
 */
final class Invalidations implements InvalidationListener {
  private static final ReferenceQueue<Observable> COLLECTED = new ReferenceQueue<>();

  /** The values are weak too, since a signal leads to those who read the observable. */
  private static final Map<Key, WeakReference<Invalidations>> ALL = new HashMap<>();

  @Signal private int count;
  private boolean isListening;

  /** It goes by identity, since a list property equals any list with its content. */
  private static final class Key extends WeakReference<Observable> {
    private final int hash;

    Key(Observable observable, ReferenceQueue<Observable> queue) {
      super(observable, queue);
      hash = System.identityHashCode(observable);
    }

    @Override
    public boolean equals(Object other) {
      return other == this
          || (other instanceof Key && get() != null && get() == ((Key) other).get());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static synchronized Invalidations of(Observable observable) {
    for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      ALL.remove(gone);
    }
    WeakReference<Invalidations> known = ALL.get(new Key(observable, null));
    Invalidations found = known == null ? null : known.get();
    if (found == null) {
      found = new Invalidations();
      ALL.put(new Key(observable, COLLECTED), new WeakReference<>(found));
    }
    return found;
  }

  /** Makes the caller depend on an observable. */
  static int follow(Observable observable) {
    Invalidations signal = of(observable);
    if (!signal.isListening) {
      observable.addListener(signal);
      signal.isListening = true;
    }
    return signal.count;
  }

  @Override
  public void invalidated(Observable observable) {
    isListening = false;
    observable.removeListener(this);
    count++;
  }
}
