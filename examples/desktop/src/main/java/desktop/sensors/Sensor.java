package desktop.sensors;

import java.util.List;
import java.util.Locale;
import signalj.Signal;

/** One thermometer. */
public final class Sensor {
  static final double LIMIT = 90;

  private static final List<String> SITES =
      List.of("Boiler", "Chiller", "Conveyor", "Dryer", "Kiln", "Press", "Pump", "Turbine");

  public final int id;
  public final String name;
  public final String site;
  private final String words;

  @Signal public double reading;
  @Signal public final boolean isAlarmed = reading > LIMIT;

  Sensor(int id, double first) {
    this.id = id;
    name = "T-" + Integer.toString(1_000_000 + id).substring(1);
    site = SITES.get(id % SITES.size()) + " " + (1 + id / SITES.size() % 40);
    words = (name + " " + site).toLowerCase(Locale.ROOT);
    reading = first;
  }

  boolean matches(String lowerCase) {
    return words.contains(lowerCase);
  }
}
