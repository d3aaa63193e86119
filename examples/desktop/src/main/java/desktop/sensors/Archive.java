package desktop.sensors;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Stands for a slow server. It makes its readings up. */
final class Archive {
  private Archive() {}

  /** One reading per minute. There are none for null. */
  static CompletableFuture<List<Double>> lastHour(Sensor sensor) {
    if (sensor == null) {
      return CompletableFuture.completedFuture(List.of());
    }
    double latest = sensor.reading;
    return CompletableFuture.supplyAsync(
        () -> {
          Random random = new Random(sensor.id);
          List<Double> readings = new ArrayList<>(List.of(latest));
          while (readings.size() < 60) {
            readings.add(0, Feed.next(readings.get(0), random));
          }
          return List.copyOf(readings);
        },
        CompletableFuture.delayedExecutor(400, TimeUnit.MILLISECONDS));
  }
}
