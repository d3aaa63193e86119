package signalj.javafx;

import static signalj.Signals.detached;
import static signalj.Signals.effect;
import static signalj.Signals.onClose;

import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import signalj.SourceRef;

/** Keeps a source and a control's value alike. It lives on the application thread, in a scope. */
abstract class Link<C, T> {
  final SourceRef<T> source;
  private final ObservableValue<C> control;

  /** A value is on its way from one to the other, so the changes that it causes are no news. */
  private boolean isBusy;

  private volatile boolean isClosed;

  Link(ObservableValue<C> control, SourceRef<T> source) {
    this.control = control;
    this.source = source;
  }

  /** Takes what the user has entered. */
  abstract void take(C entered);

  /** Shows the source's value, and leaves the control alone if it does so already. */
  abstract void show(T value);

  void start() {
    onClose(() -> isClosed = true);
    effect(FxThread::soon, this::refresh);
    listen(control, this::edited);
  }

  /** Follows a property of the control until the scope closes. */
  final <V> void listen(ObservableValue<V> property, Runnable reaction) {
    ChangeListener<V> listener = (unused, before, now) -> reaction.run();
    property.addListener(listener);
    onClose(() -> FxThread.soon(() -> property.removeListener(listener)));
  }

  final boolean isOpen() {
    return !isClosed;
  }

  private void edited() {
    if (!isBusy) {
      // A handler may correct the value, and a control must not be changed in the midst of an edit.
      FxThread.later(this::refresh);
      quietly(() -> take(control.getValue()));
    }
  }

  final void refresh() {
    T value = source.get();
    if (isBusy) {
      FxThread.later(this::refresh);
    } else {
      quietly(() -> show(value));
    }
  }

  private void quietly(Runnable work) {
    isBusy = true;
    try {
      detached(
          () -> {
            if (!isClosed) {
              work.run();
            }
            return null;
          });
    } finally {
      isBusy = false;
    }
  }
}
