package desktop.fx;

import static desktop.fx.Stages.button;
import static desktop.fx.Stages.field;
import static desktop.fx.Stages.form;
import static signalj.Signals.effect;
import static signalj.Signals.ref;
import static signalj.javafx.FxControls.FX_THREAD;
import static signalj.javafx.FxSignals.observable;
import static signalj.javafx.FxSignals.property;

import desktop.model.FlightBooker;
import desktop.model.FlightBooker.Trip;
import javafx.css.PseudoClass;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The flight booker in JavaFX. */
public final class FlightStage {
  private static final PseudoClass WRONG = PseudoClass.getPseudoClass("wrong");

  private FlightStage() {}

  public static Parent of(FlightBooker flight) {
    ComboBox<Trip> trip = new ComboBox<>();
    trip.getItems().addAll(Trip.values());
    trip.valueProperty().bindBidirectional(property(ref(flight.trip)));
    trip.setPrefWidth(240);
    TextField start = field(ref(flight.startText));
    TextField back = field(ref(flight.returnText));
    back.disableProperty().bind(observable(() -> !flight.isReturn));
    effect(FX_THREAD, () -> start.pseudoClassStateChanged(WRONG, flight.isStartWrong));
    effect(FX_THREAD, () -> back.pseudoClassStateChanged(WRONG, flight.isReturnWrong));
    Button book = button("Book", flight::book, () -> flight.canBook);
    book.setMaxWidth(Double.MAX_VALUE);
    Label confirmation = new Label();
    confirmation.textProperty().bind(observable(() -> flight.confirmation));
    return new VBox(10, form("Trip", trip, "Depart", start, "Return", back), book, confirmation);
  }
}
