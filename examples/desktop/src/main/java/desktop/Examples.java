package desktop;

import desktop.fx.CrudStage;
import desktop.fx.FlightStage;
import desktop.fx.Stages;
import desktop.model.Counter;
import desktop.model.Drawing;
import desktop.model.FlightBooker;
import desktop.model.People;
import desktop.model.Sheet;
import desktop.model.Stopwatch;
import desktop.model.Temperature;
import desktop.sensors.Feed;
import desktop.sensors.Plant;
import desktop.sensors.PlantView;
import desktop.swing.CellsView;
import desktop.swing.CirclesView;
import desktop.swing.CounterView;
import desktop.swing.CrudView;
import desktop.swing.FlightView;
import desktop.swing.Frames;
import desktop.swing.TemperatureView;
import desktop.swing.TimerView;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeSet;

/** Starts the example that its argument names. */
public final class Examples {
  private static final Map<String, Runnable> ALL =
      Map.of(
          "counter", () -> Frames.open("Counter", () -> CounterView.of(new Counter())),
          "temperature",
              () -> Frames.open("Temperature", () -> TemperatureView.of(new Temperature())),
          "flight", () -> Frames.open("Book a flight", () -> FlightView.of(flightToday())),
          "timer", () -> Frames.open("Timer", () -> TimerView.of(new Stopwatch())),
          "crud", () -> Frames.open("People", () -> CrudView.of(People.sample())),
          "circles", () -> Frames.open("Circles", () -> CirclesView.of(new Drawing())),
          "cells", () -> Frames.open("Cells", () -> CellsView.of(Sheet.sample())),
          "flight-fx", () -> Stages.open("Book a flight", () -> FlightStage.of(flightToday())),
          "crud-fx", () -> Stages.open("People", () -> CrudStage.of(People.sample())),
          "sensors", Examples::sensors);

  private Examples() {}

  private static FlightBooker flightToday() {
    return new FlightBooker(LocalDate.now(ZoneId.systemDefault()));
  }

  private static void sensors() {
    Feed feed = new Feed();
    Plant plant = new Plant(100_000, feed.thread);
    Frames.open("Plant sensors", () -> PlantView.of(plant))
        .thenRun(() -> feed.start(plant.sensors));
  }

  public static void main(String[] args) {
    if (args.length != 1 || !ALL.containsKey(args[0])) {
      System.err.println(
          "Name one of the examples: " + String.join(", ", new TreeSet<>(ALL.keySet())));
      System.exit(2);
    }
    ALL.get(args[0]).run();
  }
}
