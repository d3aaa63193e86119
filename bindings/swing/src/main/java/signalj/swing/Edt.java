package signalj.swing;

import static signalj.Signals.detached;
import static signalj.Signals.effect;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;
import static signalj.Signals.untracked;

import java.awt.EventQueue;
import java.beans.PropertyChangeListener;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.JComponent;
import signalj.Subscription;

/** The ways onto the event dispatch thread. */
final class Edt implements Executor {
  private final AtomicInteger waiting = new AtomicInteger();

  /** A task that went ahead of those that wait would let an older value be shown last. */
  @Override
  public void execute(Runnable task) {
    if (EventQueue.isDispatchThread() && waiting.get() == 0) {
      task.run();
      return;
    }
    waiting.incrementAndGet();
    EventQueue.invokeLater(
        () -> {
          waiting.decrementAndGet();
          task.run();
        });
  }

  /** For tasks whose order does not matter. */
  static void soon(Runnable task) {
    if (EventQueue.isDispatchThread()) {
      task.run();
    } else {
      EventQueue.invokeLater(task);
    }
  }

  /** Runs code on the thread, in a scope that joins the caller's. Its reads are no dependencies. */
  static Subscription open(Runnable body) {
    return scope(() -> effect(Edt::soon, () -> runUntracked(body)));
  }

  /** Likewise, and afresh whenever a component gets another model. */
  static Subscription openFor(JComponent component, String modelProperty, Runnable body) {
    return open(
        () -> {
          Pulse replaced = new Pulse();
          PropertyChangeListener listener = change -> replaced.send();
          component.addPropertyChangeListener(modelProperty, listener);
          undo(() -> component.removePropertyChangeListener(modelProperty, listener));
          effect(
              () -> {
                replaced.follow();
                runUntracked(body);
              });
        });
  }

  /** Adds a cleanup that touches Swing. Any thread may close a scope. */
  static void undo(Runnable cleanup) {
    onClose(() -> soon(cleanup));
  }

  static void runDetached(Runnable body) {
    detached(
        () -> {
          body.run();
          return null;
        });
  }

  static void runUntracked(Runnable body) {
    untracked(
        () -> {
          body.run();
          return null;
        });
  }
}
