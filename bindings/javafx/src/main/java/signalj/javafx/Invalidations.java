package signalj.javafx;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.binding.Binding;
import signalj.Signal;

/**
 * The signal that stands for an observable, and its one listener. That stays, since JavaFX gives
 * other listeners stale values if the listeners change while it notifies.
 */
final class Invalidations implements InvalidationListener {
  private static final ReferenceQueue<Observable> COLLECTED = new ReferenceQueue<>();

  /** The values are weak too, since a signal leads to those who read the observable. */
  private static final Map<Key, WeakReference<Invalidations>> ALL = new HashMap<>();

  @Signal private int count;
  private final Observable observable;
  private boolean isListening;

  /** A binding's inputs hold it only weakly. So they hold this, until the binding is invalid. */
  private final InvalidationListener anchor = unused -> stay();

  private final List<Observable> anchoredAt = new ArrayList<>();

  private Invalidations(Observable observable) {
    this.observable = observable;
  }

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
      found = new Invalidations(observable);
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
    if (signal.anchoredAt.isEmpty()) {
      signal.anchorAtInputsOf(signal.observable);
    }
    return signal.count;
  }

  /** To call it is all that makes the anchor refer to this. */
  private void stay() {}

  private void anchorAtInputsOf(Object derived) {
    if (derived instanceof Binding) {
      for (Object input : ((Binding<?>) derived).getDependencies()) {
        if (input instanceof Observable && !(input instanceof Binding)) {
          ((Observable) input).addListener(anchor);
          anchoredAt.add((Observable) input);
        }
        anchorAtInputsOf(input);
      }
    }
  }

  @Override
  public void invalidated(Observable unused) {
    anchoredAt.forEach(input -> input.removeListener(anchor));
    anchoredAt.clear();
    count++;
  }
}
