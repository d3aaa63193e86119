package signalj.javafx;

import static java.util.Objects.requireNonNull;
import static signalj.Signals.detached;
import static signalj.Signals.effect;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;
import static signalj.Signals.untracked;

import java.util.concurrent.Executor;
import java.util.function.Function;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.EventHandler;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionModel;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TextInputControl;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Callback;
import signalj.SourceRef;
import signalj.Subscription;

/**
 * Binds signals to controls and windows, where a property is not enough.
 *
 * <p>Any thread may make a binding, assign its source and close it. It touches JavaFX only on the
 * application thread, at once if already there, and joins the current scope. A two-way binding
 * starts from the source's value, never echoes, and shows a value that a handler has corrected as
 * soon as the user's event is over.
 */
@SuppressWarnings("exports") // Whoever has a control to pass reads its module already.
public final class FxControls {
  /**
   * Runs tasks on the JavaFX application thread, in order: at once if it is called there and none
   * is waiting, and otherwise later.
   */
  public static final Executor FX_THREAD = new FxThread();

  private FxControls() {}

  /**
   * Runs code on the application thread, in a scope that ends when a window is closed or hidden,
   * which to JavaFX are the same.
   *
   * @param window the window
   * @param body makes the window's bindings and adapters
   * @return the handle that ends the scope earlier
   */
  public static Subscription windowScope(Window window, Runnable body) {
    requireNonNull(window, "window");
    requireNonNull(body, "body");
    return open(
        () -> {
          Subscription content = scope(body);
          EventHandler<WindowEvent> onHidden = event -> content.close();
          window.addEventHandler(WindowEvent.WINDOW_HIDDEN, onHidden);
          onClose(
              () ->
                  FxThread.soon(
                      () -> window.removeEventHandler(WindowEvent.WINDOW_HIDDEN, onHidden)));
        });
  }

  /**
   * Binds the text in both directions, and keeps the caret. Null shows as no text.
   *
   * @param field the control
   * @param text the source
   * @return the handle that ends the binding
   */
  public static Subscription bindText(TextInputControl field, SourceRef<String> text) {
    return bindText(field, text, Function.identity(), Function.identity());
  }

  /**
   * Binds the text to a value of any type. Text that does not parse leaves the source alone. What
   * the user types is not overwritten while it stands for the source's value or for none, until the
   * field loses the focus.
   *
   * @param <T> the source's type
   * @param field the control
   * @param value the source; null shows as no text
   * @param parse converts text, or throws a {@link RuntimeException}
   * @param format converts a value that is not null
   * @return the handle that ends the binding
   */
  public static <T> Subscription bindText(
      TextInputControl field,
      SourceRef<T> value,
      Function<? super String, ? extends T> parse,
      Function<? super T, String> format) {
    TextLink<T> link =
        new TextLink<>(
            requireNonNull(field, "field"),
            requireNonNull(value, "source"),
            requireNonNull(parse, "parse"),
            requireNonNull(format, "format"));
    return open(link::start);
  }

  /**
   * Binds the selected item of a list, a table or a combo box in both directions. Over {@link
   * FxSignals#observableList}, an item stays selected when it moves, and the source becomes null
   * when it leaves.
   *
   * @param <E> the items' type
   * @param selection the control's selection model
   * @param selected the source; null selects nothing
   * @return the handle that ends the binding
   */
  public static <E> Subscription bindSelection(SelectionModel<E> selection, SourceRef<E> selected) {
    requireNonNull(selected, "source");
    SelectionLink<E> link = new SelectionLink<>(selection, selected);
    return open(link::start);
  }

  /**
   * Makes a list view's cells, each of which follows the signals that its text reads.
   *
   * @param <E> the items' type
   * @param text gives an item's text
   * @return the cell factory
   */
  public static <E> Callback<ListView<E>, ListCell<E>> textCells(Function<? super E, String> text) {
    requireNonNull(text, "text");
    return view ->
        new ListCell<>() {
          // A combo box sets the text of its button's cell itself, so that must not be bound.
          private final StringProperty shown = new SimpleStringProperty();

          {
            shown.addListener((unused, before, now) -> setText(now));
          }

          @Override
          protected void updateItem(E item, boolean isEmpty) {
            super.updateItem(item, isEmpty);
            shown.unbind();
            if (isEmpty) {
              shown.set(null);
            } else {
              shown.bind(valueOf(item, text));
            }
            setText(shown.get());
          }
        };
  }

  /**
   * Makes a table column's values, each of which follows the signals that it reads.
   *
   * @param <E> the rows' type
   * @param <V> the cells' type
   * @param value gives a row's value
   * @return the cell value factory
   */
  public static <E, V> Callback<TableColumn.CellDataFeatures<E, V>, ObservableValue<V>> cellValues(
      Function<? super E, ? extends V> value) {
    requireNonNull(value, "value");
    return cell -> valueOf(cell.getValue(), value);
  }

  /**
   * It keeps no cell, and so no window. It joins no scope, since JavaFX may lay out in any effect.
   */
  private static <E, V> ObservableValue<V> valueOf(E item, Function<? super E, ? extends V> value) {
    return detached(() -> FxSignals.observable(() -> value.apply(item)));
  }

  /** Runs code on the thread, in a scope that joins the caller's. Its reads are no dependencies. */
  private static Subscription open(Runnable body) {
    return scope(() -> effect(FxThread::soon, () -> untracked(() -> run(body))));
  }

  private static Void run(Runnable body) {
    body.run();
    return null;
  }
}
