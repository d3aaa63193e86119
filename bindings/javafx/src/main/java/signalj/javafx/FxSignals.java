package signalj.javafx;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import signalj.LiveList;
import signalj.SourceRef;

/**
 * Adapts signals to JavaFX's properties and lists, and back.
 *
 * <pre>{@code
 * label.textProperty().bind(observable(() -> "Total " + order.total));
 * slider.valueProperty().bindBidirectional(property(ref(order.amount)));
 * table.setItems(observableList(order.lines));
 * }</pre>
 *
 * <p>Like JavaFX's own, the adapters need no running toolkit, tell their listeners on the assigning
 * thread, and are for one thread at a time. One observes its signals only while it has listeners,
 * and until the scope ends in which it was made.
 */
public final class FxSignals {
  private FxSignals() {}

  /**
   * Makes a property of a source. Its {@code bind} assigns the source at each change, until {@code
   * unbind} or the end of the current scope.
   *
   * @param <T> the source's type
   * @param source the source
   * @return the property
   */
  public static <T> Property<T> property(SourceRef<T> source) {
    return new SignalProperty<>(requireNonNull(source, "source"));
  }

  /**
   * Makes an observable value of an expression. Each read evaluates it, so put what is costly in a
   * {@code CACHED} composite.
   *
   * @param <T> the value's type
   * @param expression reads signals
   * @return the value
   */
  public static <T> ObservableValue<T> observable(Supplier<T> expression) {
    return new SignalValue<>(requireNonNull(expression, "expression"));
  }

  /**
   * Makes an observable list of a list or a view. Edits of it go to that list. While it has
   * listeners, it shows the content that they have been told of. Reading it is no signal read.
   *
   * @param <E> the elements' type
   * @param list the list
   * @return the observable list
   */
  public static <E> ObservableList<E> observableList(LiveList<E> list) {
    return new ListAdapter<>(requireNonNull(list, "list"));
  }

  /**
   * Reads an observable value as a signal, so that a definition or an effect follows it.
   *
   * @param <T> the value's type
   * @param value a property or a binding
   * @return its present value
   */
  public static <T> T read(ObservableValue<T> value) {
    Invalidations.follow(requireNonNull(value, "value"));
    return value.getValue();
  }
}
