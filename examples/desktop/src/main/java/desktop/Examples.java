package desktop;

import static signalj.swing.SwingSignals.EDT;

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
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Parent;
import javax.swing.JComponent;

/** Starts the example that its argument names. */
public final class Examples {
  private static final Map<String, Runnable> ALL =
      Map.of(
          "counter", swing("Counter", () -> CounterView.of(new Counter())),
          "temperature", swing("Temperature", () -> TemperatureView.of(new Temperature())),
          "flight", swing("Book a flight", () -> FlightView.of(flightToday())),
          "timer", swing("Timer", () -> TimerView.of(new Stopwatch())),
          "crud", swing("People", () -> CrudView.of(People.sample())),
          "circles", swing("Circles", () -> CirclesView.of(new Drawing())),
          "cells", swing("Cells", () -> CellsView.of(Sheet.sample())),
          "flight-fx", fx("Book a flight", () -> FlightStage.of(flightToday())),
          "crud-fx", fx("People", () -> CrudStage.of(People.sample())),
          "sensors", Examples::sensors);

  private Examples() {}

  private static FlightBooker flightToday() {
    return new FlightBooker(LocalDate.now(ZoneId.systemDefault()));
  }

  private static void sensors() {
    Feed feed = new Feed();
    Plant plant = new Plant(100_000, feed.thread);
    swing("Plant sensors", () -> PlantView.of(plant)).run();
    EDT.execute(() -> feed.start(plant.sensors));
  }

  private static Runnable swing(String title, Supplier<JComponent> view) {
    return () -> EDT.execute(() -> Frames.open(title, view));
  }

  private static Runnable fx(String title, Supplier<Parent> view) {
    return () -> Platform.startup(() -> Stages.open(title, view));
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
