package desktop.model;

import static signalj.Signals.batch;

import java.util.Comparator;
import java.util.List;
import signalj.Signal;
import signalj.SignalList;

/** The circle drawer, with undo and redo. */
public final class Drawing {
  /** A place on the canvas. */
  public record Spot(int x, int y) {}

  /** A circle whose centre stays. */
  public static final class Circle {
    public final Spot centre;
    @Signal public int diameter = 60;

    Circle(Spot centre) {
      this.centre = centre;
    }

    double distanceTo(Spot spot) {
      return Math.hypot(spot.x - centre.x, spot.y - centre.y);
    }
  }

  private record Step(Runnable redo, Runnable undo) {}

  public final SignalList<Circle> circles = new SignalList<>();
  private final SignalList<Step> done = new SignalList<>();
  private final SignalList<Step> undone = new SignalList<>();

  /** Null while the pointer is elsewhere. */
  @Signal public Spot pointer;

  /** The circle whose menu or dialog is open, or null. */
  @Signal public Circle held;

  @Signal(distinct = true)
  public final Circle selected = held != null ? held : under(pointer);

  @Signal public final boolean canUndo = !done.isEmpty();
  @Signal public final boolean canRedo = !undone.isEmpty();

  private Circle under(Spot spot) {
    return circles.stream()
        .filter(circle -> spot != null && circle.distanceTo(spot) < circle.diameter / 2.0)
        .min(Comparator.comparingDouble(circle -> circle.distanceTo(spot)))
        .orElse(null);
  }

  public void drawAt(Spot spot) {
    if (under(spot) == null) {
      Circle circle = new Circle(spot);
      perform(new Step(() -> circles.add(circle), () -> circles.remove(circle)));
    }
  }

  /** Makes all that has happened to a circle's diameter since it had another one step. */
  public void resized(Circle circle, int before) {
    int after = circle.diameter;
    if (after != before) {
      perform(new Step(() -> circle.diameter = after, () -> circle.diameter = before));
    }
  }

  private void perform(Step step) {
    batch(
        () -> {
          undone.setAll(List.of(step));
          redo();
        });
  }

  public void undo() {
    batch(() -> move(done, undone).undo.run());
  }

  public void redo() {
    batch(() -> move(undone, done).redo.run());
  }

  private static Step move(SignalList<Step> from, SignalList<Step> to) {
    to.add(from.removeLast());
    return to.getLast();
  }
}
