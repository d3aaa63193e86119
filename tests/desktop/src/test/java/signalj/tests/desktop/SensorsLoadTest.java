package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.tests.desktop.SwingWindow.await;
import static signalj.tests.desktop.SwingWindow.middle;
import static signalj.tests.desktop.Watchdog.edt;
import static signalj.tests.desktop.Watchdog.onEdt;

import desktop.sensors.Feed;
import desktop.sensors.Plant;
import desktop.sensors.PlantView;
import desktop.sensors.Sensor;
import java.awt.Rectangle;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.swing.JTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The table of sensors at its full load. With {@code -Dseconds=300} it is the benchmark. */
@ExtendWith(Watchdog.class)
class SensorsLoadTest {
  private static final int ROWS = 100_000;
  private static final int SECONDS = Integer.getInteger("seconds", 10);
  private static final int PARTS = 5;

  private final Feed feed = new Feed();
  private Plant plant;
  private SwingWindow window;

  private JTable table() {
    return window.find(JTable.class, 0);
  }

  @Test
  void windowKeepsUpAndEndsOnTheLastValues() {
    plant = new Plant(ROWS, feed.thread);
    window = new SwingWindow(() -> PlantView.of(plant));
    feed.start(plant.sensors);
    use();
    measure();
    assertTrue(feed.stop(), "the feed has failed");
    Watchdog.on(feed.thread, () -> null);
    window.enter(0, "");
    await(ROWS, () -> table().getRowCount());
    Watchdog.on(feed.thread, () -> null);
    edt(this::assertLastValues);
    long hot = plant.sensors.stream().filter(sensor -> sensor.isAlarmed).count();
    await(
        true,
        () ->
            window.labels().stream()
                .anyMatch(label -> label.endsWith(String.format(" %,d too hot", hot))));
    window.close();
  }

  private void use() {
    window.enter(0, "kiln 12");
    await(313, () -> table().getRowCount());
    window.enter(0, "");
    await(ROWS, () -> table().getRowCount());
    clickHeader(0);
    await("T-000000", () -> table().getValueAt(0, 0));
    clickHeader(2);
    await(true, () -> (Double) table().getValueAt(0, 2) > 90);
    window.hands.click(middle(table(), onEdt(() -> table().getCellRect(0, 0, false))));
    await(true, () -> plant.selected != null && window.labels().contains("The last hour"));
    window.photograph("sensors");
    edt(() -> assertEquals(plant.selected.name, table().getValueAt(table().getSelectedRow(), 0)));
  }

  private void clickHeader(int column) {
    Rectangle part = onEdt(() -> table().getTableHeader().getHeaderRect(column));
    window.hands.click(middle(table().getTableHeader(), part));
  }

  private void measure() {
    InputLoad load = new InputLoad(table(), window.field(0));
    List<Long> heaps = new ArrayList<>(List.of(heapInMegabytes()));
    long began = System.nanoTime();
    long before = feed.assignments.get();
    for (int part = 0; part < PARTS; part++) {
      load.run(SECONDS * 1000 / PARTS);
      heaps.add(heapInMegabytes());
    }
    long rate =
        (feed.assignments.get() - before)
            * 1000
            / TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    load.end();
    System.out.printf(
        "%d readings a second; %d input events waited %.2f ms at the median, %.1f at 99%% and %.0f"
            + " at most; at most %d tasks in the queue; heap %s MB%n",
        rate,
        load.waits.size(),
        load.millisAt(0.5),
        load.millisAt(0.99),
        load.millisAt(1),
        load.longestQueue.get(),
        heaps);
    assertTrue(load.longestQueue.get() < 100);
    // A short run shares its machine with others, and is mostly warm-up.
    if (SECONDS >= 60) {
      assertTrue(rate > 9_900, "the feed has fallen behind");
      assertTrue(load.millisAt(0.99) < 16, "input has waited too long");
      assertTrue(heaps.get(PARTS) < heaps.get(1) * 1.05, "the heap has grown");
    }
  }

  /** It adds up the live objects, since a collector's own figure counts whole pages. */
  private long heapInMegabytes() {
    await(ROWS, () -> table().getRowCount());
    String histogram;
    try {
      histogram =
          (String)
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(
                      new ObjectName("com.sun.management:type=DiagnosticCommand"),
                      "gcClassHistogram",
                      new Object[] {new String[0]},
                      new String[] {String[].class.getName()});
    } catch (JMException failure) {
      throw new AssertionError(failure);
    }
    String table = histogram.strip();
    return Long.parseLong(table.substring(table.lastIndexOf(' ') + 1)) >> 20;
  }

  private void assertLastValues() {
    List<Sensor> wanted =
        plant.sensors.stream()
            .sorted(Comparator.<Sensor>comparingDouble(sensor -> sensor.reading).reversed())
            .toList();
    JTable table = table();
    for (int row = 0; row < ROWS; row++) {
      assertEquals(
          wanted.get(row).name + wanted.get(row).reading,
          "" + table.getValueAt(row, 0) + table.getValueAt(row, 2));
    }
  }
}
