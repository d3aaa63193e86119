package signalj.tests.desktop;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.InvocationEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.swing.JTable;
import javax.swing.JTextField;

/** An event queue that scrolls, clicks and filters a table, and times how long that input waits. */
final class InputLoad extends EventQueue {
  private static final long PERIOD_NANOS = 20_000_000;
  private static final int FILTER_EVERY = 1000;

  final List<Long> waits = new ArrayList<>();
  final AtomicInteger longestQueue = new AtomicInteger();

  private final AtomicInteger tasks = new AtomicInteger();
  private final Map<AWTEvent, Long> postedAt = new ConcurrentHashMap<>();
  private final Random random = new Random(3);
  private JTable table;

  /** A wait counts from here, or a pause that stopped the poster too would go unseen. */
  private long dueAt;

  private JTextField filter;

  InputLoad(JTable table, JTextField filter) {
    this.table = table;
    this.filter = filter;
    Toolkit.getDefaultToolkit().getSystemEventQueue().push(this);
  }

  @Override
  public void postEvent(AWTEvent event) {
    if (event instanceof InvocationEvent) {
      postedAt.put(event, 0L);
      longestQueue.accumulateAndGet(tasks.incrementAndGet(), Math::max);
    }
    super.postEvent(event);
  }

  @Override
  protected void dispatchEvent(AWTEvent event) {
    Long posted = postedAt.remove(event);
    if (posted != null && event instanceof InvocationEvent) {
      tasks.decrementAndGet();
    } else if (posted != null) {
      waits.add(System.nanoTime() - posted);
    }
    super.dispatchEvent(event);
  }

  /** Every 20 seconds it narrows the filter to an eighth of the rows, for two. */
  void run(int millis) {
    long end = System.nanoTime() + millis * 1_000_000L;
    Rectangle shown = Watchdog.onEdt(table::getVisibleRect);
    dueAt = System.nanoTime();
    for (int tick = 0; dueAt < end; tick++) {
      int y = shown.y + random.nextInt(shown.height);
      if (tick % 50 == 0) {
        post(
            new MouseEvent(
                table,
                MouseEvent.MOUSE_PRESSED,
                0,
                MouseEvent.BUTTON1_DOWN_MASK,
                9,
                y,
                1,
                false,
                MouseEvent.BUTTON1));
        post(
            new MouseEvent(
                table, MouseEvent.MOUSE_RELEASED, 0, 0, 9, y, 1, false, MouseEvent.BUTTON1));
      } else {
        post(
            new MouseWheelEvent(
                table,
                MouseEvent.MOUSE_WHEEL,
                0,
                0,
                9,
                y,
                0,
                false,
                MouseWheelEvent.WHEEL_UNIT_SCROLL,
                3,
                tick % 50 < 25 ? 1 : -1));
      }
      if (tick % FILTER_EVERY == 50 || tick % FILTER_EVERY == 150) {
        type(tick % FILTER_EVERY == 50 ? "pump" : "");
      }
      dueAt += PERIOD_NANOS;
      while (System.nanoTime() < dueAt) {
        LockSupport.parkNanos(dueAt - System.nanoTime());
      }
    }
    type("");
    Watchdog.edt(() -> {});
  }

  private void type(String text) {
    EventQueue.invokeLater(() -> filter.setText(text));
  }

  private void post(AWTEvent event) {
    postedAt.put(event, dueAt);
    postEvent(event);
  }

  void end() {
    Watchdog.edt(this::pop);
    table = null;
    filter = null;
    postedAt.clear();
    waits.sort(null);
  }

  double millisAt(double share) {
    return waits.get((int) (share * (waits.size() - 1))) / 1e6;
  }
}
