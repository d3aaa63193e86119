package desktop.sensors;

import static signalj.Signals.batch;

import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The background thread, which assigns 10,000 readings a second. */
public final class Feed {
  private static final int PER_TICK = 250;
  private static final int TICK_MILLIS = 25;

  public final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread daemon = new Thread(work, "feed");
            daemon.setDaemon(true);
            return daemon;
          });

  public final AtomicLong assignments = new AtomicLong();

  private volatile Future<?> running;

  /** A random step that tends back to the usual temperature. */
  static double next(double reading, Random random) {
    return 60 + 0.98 * (reading - 60) + 2 * random.nextGaussian();
  }

  public void start(List<Sensor> sensors) {
    Random random = new Random(2);
    Runnable tick =
        () -> {
          for (int i = 0; i < PER_TICK; i++) {
            Sensor sensor = sensors.get(random.nextInt(sensors.size()));
            sensor.reading = next(sensor.reading, random);
          }
          assignments.addAndGet(PER_TICK);
        };
    running = thread.scheduleAtFixedRate(() -> batch(tick), 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Tells whether it was still running, as it is unless an update has failed. */
  public boolean stop() {
    return running.cancel(false);
  }
}
