package desktop.swing;

import static desktop.swing.Frames.around;
import static desktop.swing.Frames.button;
import static desktop.swing.Frames.form;
import static desktop.swing.Frames.label;
import static signalj.Signals.effect;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.bindSelection;
import static signalj.swing.SwingSignals.bindText;

import desktop.model.FlightBooker;
import desktop.model.FlightBooker.Trip;
import java.util.function.BooleanSupplier;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import signalj.SourceRef;

/** The flight booker in Swing. */
public final class FlightView {
  private FlightView() {}

  public static JComponent of(FlightBooker flight) {
    JComboBox<Trip> trip = new JComboBox<>(Trip.values());
    bindSelection(trip, ref(flight.trip));
    JTextField start = date(ref(flight.startText), () -> flight.isStartWrong);
    JTextField back = date(ref(flight.returnText), () -> flight.isReturnWrong);
    effect(EDT, () -> back.setEnabled(flight.isReturn));
    JButton book = button("Book", flight::book, () -> flight.canBook);
    // An empty label would have no height.
    return around(
        book,
        form("Trip", trip, "Depart", start, "Return", back),
        null,
        label(() -> flight.confirmation + " "));
  }

  private static JTextField date(SourceRef<String> text, BooleanSupplier isWrong) {
    JTextField field = new JTextField(20);
    bindText(field, text);
    effect(
        EDT,
        () ->
            field.putClientProperty("JComponent.outline", isWrong.getAsBoolean() ? "error" : null));
    return field;
  }
}
