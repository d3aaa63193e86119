package desktop.sensors;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static signalj.Signals.debounce;
import static signalj.Signals.load;
import static signalj.Signals.reduce;
import static signalj.Signals.throttle;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import signalj.AsyncValue;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/**
 * Many sensors, filtered, sorted and added up. What the user chooses reaches the views through
 * operators on the feed's thread, so the window never waits for a sort.
 */
public final class Plant {
  /** The columns. */
  public enum Key {
    NAME(Comparator.comparing(sensor -> sensor.name)),
    SITE(Comparator.comparing(sensor -> sensor.site)),
    READING(Comparator.comparingDouble(sensor -> sensor.reading)),
    STATUS(Comparator.comparing(sensor -> sensor.isAlarmed));

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    private final Comparator<Sensor> ascending;

    Key(Comparator<Sensor> ascending) {
      this.ascending = ascending;
    }
  }

  /** A column and a direction. */
  public record Order(Key key, boolean isDescending) {
    int compare(Sensor first, Sensor second) {
      return isDescending
          ? key.ascending.compare(second, first)
          : key.ascending.compare(first, second);
    }
  }

  /** The totals of some sensors. */
  public record Totals(int count, int alarms, double sum) {
    static Totals of(Sensor sensor) {
      return new Totals(1, sensor.isAlarmed ? 1 : 0, sensor.reading);
    }

    Totals plus(Totals other) {
      return new Totals(count + other.count, alarms + other.alarms, sum + other.sum);
    }
  }

  public final SignalList<Sensor> sensors = new SignalList<>();

  @Signal public String typed = "";
  @Signal public Order wanted = new Order(Key.READING, true);

  @Signal(distinct = true)
  public Sensor selected;

  @Signal private final String filter;
  @Signal private final Order order;

  public final LiveList<Sensor> shown;
  @Signal public final Totals totals;
  @Signal public final AsyncValue<List<Double>> history;

  public Plant(int size, Executor feed) {
    Random random = new Random(1);
    sensors.addAll(
        IntStream.range(0, size)
            .mapToObj(id -> new Sensor(id, 60 + 10 * random.nextGaussian()))
            .toList());
    filter = debounce(typed.strip().toLowerCase(Locale.ROOT), ofMillis(200), feed);
    order = debounce(wanted, ZERO, feed);
    LiveList<Sensor> matching = sensors.filtered(sensor -> sensor.matches(filter));
    shown = matching.sorted((first, second) -> order.compare(first, second));
    totals =
        throttle(
            reduce(matching, new Totals(0, 0, 0), Totals::of, Totals::plus), ofMillis(100), feed);
    history = load(selected, Archive::lastHour, feed);
  }

  /** The first choice of a column shows its highest readings, or its first names. */
  public void sortBy(Key key) {
    boolean isText = key == Key.NAME || key == Key.SITE;
    wanted = new Order(key, key == wanted.key ? !wanted.isDescending : !isText);
  }
}
