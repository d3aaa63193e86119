package signalj.javafx;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.application.Platform;

/** The ways onto the JavaFX application thread. */
final class FxThread implements Executor {
  private final AtomicInteger waiting = new AtomicInteger();

  /**
   * It asks by name first, since {@link Platform} would load the toolkit, which may not be there.
   */
  static boolean isCurrent() {
    return Thread.currentThread().getName().equals("JavaFX Application Thread")
        && Platform.isFxApplicationThread();
  }

  static void later(Runnable task) {
    Platform.runLater(task);
  }

  /** For tasks whose order does not matter. */
  static void soon(Runnable task) {
    if (Platform.isFxApplicationThread()) {
      task.run();
    } else {
      later(task);
    }
  }

  /** A task that went ahead of those that wait would let an older value be shown last. */
  @Override
  public void execute(Runnable task) {
    if (waiting.get() == 0 && Platform.isFxApplicationThread()) {
      task.run();
    } else {
      waiting.incrementAndGet();
      later(
          () -> {
            waiting.decrementAndGet();
            task.run();
          });
    }
  }
}
