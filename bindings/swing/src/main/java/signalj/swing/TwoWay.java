package signalj.swing;

import static signalj.Signals.effect;
import static signalj.Signals.onClose;

import java.awt.EventQueue;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import signalj.SourceRef;

/** Keeps a control and a source alike. It lives on the event dispatch thread, in a scope. */
final class TwoWay<T> {
  private final SourceRef<T> source;
  private final Supplier<T> read;
  private final Consumer<T> write;

  /** The control's value when it was last looked at. Controls also fire for other reasons. */
  private T seen;

  /** A value is on its way from one to the other, so the events that it causes are no news. */
  private boolean isBusy;

  private boolean isRefreshDue;
  private volatile boolean isClosed;

  /** Takes the control's accessors. Writing what it shows already must leave it alone. */
  TwoWay(SourceRef<T> source, Supplier<T> read, Consumer<T> write) {
    this.source = source;
    this.read = read;
    this.write = write;
    onClose(() -> isClosed = true);
  }

  TwoWay<T> start() {
    effect(Edt::soon, this::refresh);
    return this;
  }

  /** Takes any event of the control. */
  void edited() {
    if (isBusy || isClosed) {
      return;
    }
    T now = read.get();
    if (!Objects.equals(now, seen)) {
      seen = now;
      // A handler may correct the value, and a control must not be changed while it notifies.
      refreshLater();
      quietly(() -> source.set(now));
    }
  }

  void refresh() {
    T value = source.get();
    if (isBusy) {
      refreshLater();
    } else if (!isClosed) {
      quietly(
          () -> {
            write.accept(value);
            accept();
          });
    }
  }

  /** Takes what the control shows as seen, so that a return to its earlier value is an edit. */
  void accept() {
    seen = read.get();
  }

  boolean isOpen() {
    return !isClosed;
  }

  void refreshLater() {
    if (!isRefreshDue) {
      isRefreshDue = true;
      EventQueue.invokeLater(
          () -> {
            isRefreshDue = false;
            if (!isClosed) {
              refresh();
            }
          });
    }
  }

  /** Runs code whose changes of the control are not the user's. */
  void quietly(Runnable work) {
    boolean wasBusy = isBusy;
    isBusy = true;
    try {
      Edt.runDetached(work);
    } finally {
      isBusy = wasBusy;
    }
  }
}
