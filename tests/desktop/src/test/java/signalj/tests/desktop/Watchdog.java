package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.awt.EventQueue;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.RepaintManager;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test on an exception in any thread, and on a change to Swing off its thread. */
final class Watchdog implements BeforeEachCallback, AfterEachCallback {
  static final List<Throwable> FAILURES = new CopyOnWriteArrayList<>();
  private static final int PATIENCE_SECONDS = 20;

  @Override
  public void beforeEach(ExtensionContext context) {
    FAILURES.clear();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> FAILURES.add(failure));
    RepaintManager.setCurrentManager(
        new RepaintManager() {
          @Override
          public synchronized void addInvalidComponent(JComponent component) {
            requireEdt();
            super.addInvalidComponent(component);
          }

          @Override
          public void addDirtyRegion(JComponent component, int x, int y, int width, int height) {
            requireEdt();
            super.addDirtyRegion(component, x, y, width, height);
          }
        });
  }

  static void requireEdt() {
    if (!EventQueue.isDispatchThread()) {
      FAILURES.add(new AssertionError("Swing was touched on " + Thread.currentThread().getName()));
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    edt(() -> {});
    if (!FAILURES.isEmpty()) {
      throw new AssertionError(FAILURES.size() + " failures in other threads", FAILURES.get(0));
    }
  }

  static <T> T on(Executor thread, Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, thread)
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  static <T> T onEdt(Supplier<T> work) {
    return on(EventQueue::invokeLater, work);
  }

  /** Runs code after all that is in Swing's queue. */
  static void edt(Runnable work) {
    CompletableFuture.runAsync(work, EventQueue::invokeLater)
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  static void pause(int millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
  }

  /** Waits until a thread finds a value. */
  static void await(Executor thread, Object wanted, Supplier<?> actual) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    Object found = on(thread, actual);
    while (!Objects.equals(wanted, found) && System.nanoTime() < end) {
      pause(20);
      found = on(thread, actual);
    }
    assertEquals(wanted, found);
  }

  static void assertCollected(Reference<?> reference) {
    for (int i = 0; i < 100 && !reference.refersTo(null); i++) {
      System.gc();
      pause(50);
    }
    assertNull(reference.get(), "it is still reachable");
  }
}
