package signalj.javafx;

import static signalj.Signals.onClose;
import static signalj.Signals.scope;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.beans.WeakListener;
import signalj.Subscription;

/** An adapter's listeners, and the subscription that lasts as long as they and its scope do. */
final class Audience {
  private final List<Object> listeners = new CopyOnWriteArrayList<>();
  private Subscription subscription;
  private volatile boolean isEnded;

  /** Ends an audience with its scope. A sort makes millions, which the scope must not keep. */
  private static final class Tie extends WeakReference<Audience> implements Runnable {
    private static final ReferenceQueue<Audience> COLLECTED = new ReferenceQueue<>();

    private volatile Subscription place;

    Tie(Audience audience) {
      super(audience, COLLECTED);
    }

    @Override
    public void run() {
      Audience audience = get();
      if (audience != null) {
        audience.end();
      }
    }
  }

  Audience() {
    for (Object gone; (gone = Tie.COLLECTED.poll()) != null; ) {
      ((Tie) gone).place.close();
    }
    Tie tie = new Tie(this);
    tie.place = scope(() -> onClose(tie));
  }

  private void end() {
    isEnded = true;
    keep(null);
  }

  /** Takes a subscription, or null, in place of the last. */
  void keep(Subscription next) {
    Subscription last;
    synchronized (this) {
      last = subscription;
      subscription = next;
    }
    if (last != null) {
      last.close();
    }
    if (next != null && !needsNews()) {
      keep(null);
    }
  }

  boolean isEmpty() {
    return listeners.isEmpty();
  }

  boolean needsNews() {
    return !isEnded && !isEmpty();
  }

  void add(Object listener) {
    listeners.add(Objects.requireNonNull(listener, "listener"));
  }

  void remove(Object listener) {
    listeners.remove(Objects.requireNonNull(listener, "listener"));
    leaveIfEmpty();
  }

  /** The listeners of this moment, without the weak ones that have been collected. */
  Object[] present() {
    listeners.removeIf(
        each -> each instanceof WeakListener && ((WeakListener) each).wasGarbageCollected());
    leaveIfEmpty();
    return listeners.toArray();
  }

  private void leaveIfEmpty() {
    if (isEmpty()) {
      keep(null);
    }
  }
}
