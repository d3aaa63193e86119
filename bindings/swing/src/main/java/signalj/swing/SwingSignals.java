package signalj.swing;

import static java.util.Objects.requireNonNull;
import static signalj.Signals.scope;

import java.awt.Window;
import java.awt.event.ActionListener;
import java.awt.event.ItemListener;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.event.WindowListener;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.swing.AbstractButton;
import javax.swing.ComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JList;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTable;
import javax.swing.ListModel;
import javax.swing.event.ChangeListener;
import javax.swing.table.TableModel;
import javax.swing.text.JTextComponent;
import signalj.LiveList;
import signalj.SourceRef;
import signalj.Subscription;

/**
 * Binds signals to Swing.
 *
 * <pre>{@code
 * windowScope(frame, () -> {
 *   bindText(field, ref(order.name));
 *   effect(EDT, () -> label.setText(order.summary));
 * });
 * }</pre>
 *
 * <p>Any thread may make a binding, assign its source and close it. It touches Swing only on the
 * event dispatch thread, at once if already there, and joins the current scope. A two-way binding
 * starts from the source's value, never echoes, and shows a value that a handler has corrected as
 * soon as the user's event is over.
 */
public final class SwingSignals {
  /**
   * Runs tasks on the event dispatch thread, in order: at once if it is called there and none is
   * waiting, and otherwise later.
   */
  public static final Executor EDT = new Edt();

  private SwingSignals() {}

  /**
   * Runs code on the event dispatch thread, in a scope that ends when a window is disposed. Hiding
   * the window does not end it.
   *
   * @param window the window
   * @param body makes the window's bindings and models
   * @return the handle that ends the scope earlier
   */
  public static Subscription windowScope(Window window, Runnable body) {
    requireNonNull(window, "window");
    requireNonNull(body, "body");
    return Edt.open(
        () -> {
          Subscription content = scope(body);
          WindowListener listener =
              new WindowAdapter() {
                @Override
                public void windowClosed(WindowEvent event) {
                  window.removeWindowListener(this);
                  content.close();
                }
              };
          window.addWindowListener(listener);
          Edt.undo(() -> window.removeWindowListener(listener));
        });
  }

  /**
   * Binds the text in both directions, and keeps the caret. Null shows as no text.
   *
   * @param field the component
   * @param text the source
   * @return the handle that ends the binding
   */
  public static Subscription bindText(JTextComponent field, SourceRef<String> text) {
    return bindText(field, text, Function.identity(), Function.identity());
  }

  /**
   * Binds the text to a value of any type. Text that does not parse leaves the source alone. What
   * the user types is not overwritten while it stands for the source's value or for none, until the
   * field loses the focus.
   *
   * @param <T> the source's type
   * @param field the component
   * @param value the source; null shows as no text
   * @param parse converts text, or throws a {@link RuntimeException}
   * @param format converts a value that is not null
   * @return the handle that ends the binding
   */
  public static <T> Subscription bindText(
      JTextComponent field,
      SourceRef<T> value,
      Function<? super String, ? extends T> parse,
      Function<? super T, String> format) {
    requireNonNull(value, "source");
    requireNonNull(parse, "parse");
    requireNonNull(format, "format");
    return Edt.openFor(
        field, "document", () -> new TextBinding<>(field, value, parse, format).start());
  }

  /**
   * Binds a check box, a toggle button or such a menu item in both directions.
   *
   * @param button the component
   * @param selected the source; null shows as not selected
   * @return the handle that ends the binding
   */
  public static Subscription bindSelected(AbstractButton button, SourceRef<Boolean> selected) {
    requireNonNull(selected, "source");
    return Edt.openFor(
        button,
        AbstractButton.MODEL_CHANGED_PROPERTY,
        () -> {
          TwoWay<Boolean> link =
              new TwoWay<>(
                      selected,
                      button::isSelected,
                      on -> button.setSelected(Boolean.TRUE.equals(on)))
                  .start();
          ItemListener listener = event -> link.edited();
          button.addItemListener(listener);
          Edt.undo(() -> button.removeItemListener(listener));
        });
  }

  /**
   * Binds a slider in both directions, also while it is dragged. A value beyond its range shows as
   * the nearest end, and stays in the source. Null shows as the minimum.
   *
   * @param slider the component
   * @param value the source
   * @return the handle that ends the binding
   */
  public static Subscription bindValue(JSlider slider, SourceRef<Integer> value) {
    requireNonNull(value, "source");
    return Edt.openFor(slider, "model", () -> new SliderBinding(slider, value).start());
  }

  /**
   * Binds a spinner in both directions. Its source must not be null, which no spinner can show.
   *
   * @param <T> the type of the values in the spinner's model
   * @param spinner the component
   * @param value the source
   * @return the handle that ends the binding
   */
  @SuppressWarnings("unchecked") // A spinner has no type parameter.
  public static <T> Subscription bindValue(JSpinner spinner, SourceRef<T> value) {
    requireNonNull(value, "source");
    return Edt.openFor(
        spinner,
        "model",
        () -> {
          TwoWay<T> link =
              new TwoWay<>(value, () -> (T) spinner.getValue(), spinner::setValue).start();
          ChangeListener listener = event -> link.edited();
          spinner.addChangeListener(listener);
          Edt.undo(() -> spinner.removeChangeListener(listener));
        });
  }

  /**
   * Binds a combo box's choice in both directions.
   *
   * @param <E> the items' type, which in an editable box must take a string
   * @param box the component
   * @param selected the source; null for no choice
   * @return the handle that ends the binding
   */
  @SuppressWarnings("unchecked") // Only an editable box can hold another type.
  public static <E> Subscription bindSelection(JComboBox<E> box, SourceRef<E> selected) {
    requireNonNull(selected, "source");
    return Edt.openFor(
        box,
        "model",
        () -> {
          TwoWay<E> link =
              new TwoWay<>(selected, () -> (E) box.getSelectedItem(), item -> choose(box, item))
                  .start();
          ActionListener listener = event -> link.edited();
          box.addActionListener(listener);
          Edt.undo(() -> box.removeActionListener(listener));
        });
  }

  /** The box's own method would go on showing the old item if it does not have the new. */
  private static void choose(JComboBox<?> box, Object item) {
    if (!Objects.equals(item, box.getSelectedItem())) {
      box.getModel().setSelectedItem(item);
    }
  }

  /**
   * Binds a list's selected element in both directions. It stays selected when it moves, and the
   * source becomes null when it leaves. The list gets single selection.
   *
   * @param <E> the elements' type
   * @param list the component
   * @param selected the source; null, or an element that is not there, selects nothing
   * @return the handle that ends the binding
   */
  public static <E> Subscription bindSelection(JList<E> list, SourceRef<E> selected) {
    requireNonNull(selected, "source");
    return Edt.openFor(
        list,
        "model",
        () -> {
          ListModel<E> model = list.getModel();
          Selection<E> selection =
              new Selection<>(
                  list.getSelectionModel(), model::getSize, model::getElementAt, selected);
          if (model instanceof LiveListModel) {
            selection.startOn(((LiveListModel<E>) model).rows);
          } else {
            selection.startOn(model);
          }
        });
  }

  /**
   * Binds the selected row of a table over a {@link #tableModel} in both directions. It stays
   * selected when it moves, and the source becomes null when it leaves. The table gets single
   * selection.
   *
   * @param <E> the rows' type
   * @param table the component
   * @param selected the source; null, or an element that is not there, selects nothing
   * @return the handle that ends the binding
   * @throws IllegalArgumentException on the event dispatch thread, if the table has another model
   */
  @SuppressWarnings("unchecked") // A table has no type parameter.
  public static <E> Subscription bindSelection(JTable table, SourceRef<E> selected) {
    requireNonNull(selected, "source");
    return Edt.openFor(
        table,
        "model",
        () -> {
          if (!(table.getModel() instanceof LiveTableModel)) {
            throw new IllegalArgumentException("the table's model is not from tableModel");
          }
          Rows<E> rows = ((LiveTableModel<E>) table.getModel()).rows;
          new Selection<>(
                  table.getSelectionModel(),
                  table::getRowCount,
                  row -> rows.element(table.convertRowIndexToModel(row)),
                  selected)
              .startOn(rows);
        });
  }

  /**
   * Makes a model whose rows follow a list, and the signals that their {@code toString} reads.
   *
   * @param <E> the elements' type
   * @param list the list, which any thread may edit
   * @return a model that observes only while it has listeners, and until the current scope ends
   */
  public static <E> ListModel<E> listModel(LiveList<E> list) {
    return listModel(list, Objects::toString);
  }

  /**
   * Like {@link #listModel(LiveList)}, for a renderer of your own.
   *
   * @param <E> the elements' type
   * @param list the list, which any thread may edit
   * @param shown gives what the renderer shows of an element; its row is repainted when that
   *     changes
   * @return the model
   */
  public static <E> ListModel<E> listModel(LiveList<E> list, Function<? super E, ?> shown) {
    return new LiveListModel<>(requireNonNull(list, "list"), requireNonNull(shown, "shown"));
  }

  /**
   * Like {@link #listModel(LiveList)}, for a combo box. A choice that leaves the list becomes null.
   *
   * @param <E> the elements' type
   * @param list the choices
   * @return the model
   */
  public static <E> ComboBoxModel<E> comboBoxModel(LiveList<E> list) {
    return new LiveComboBoxModel<>(requireNonNull(list, "list"));
  }

  /**
   * Makes a model whose rows follow a list, and whose cells follow the signals that they read.
   * Their functions run on the assigning thread.
   *
   * @param <E> the rows' type
   * @param rows the list, which any thread may edit
   * @param columns the columns, from left to right
   * @return a model that observes only while it has listeners, and until the current scope ends
   */
  public static <E> TableModel tableModel(LiveList<E> rows, List<SignalColumn<E, ?>> columns) {
    return new LiveTableModel<>(requireNonNull(rows, "rows"), List.copyOf(columns));
  }

  /**
   * Describes a column that cannot be edited.
   *
   * @param <E> the rows' type
   * @param <V> the cells' type
   * @param name the heading
   * @param type chooses the renderer
   * @param get gives a row's cell
   * @return the column
   */
  public static <E, V> SignalColumn<E, V> column(
      String name, Class<V> type, Function<? super E, ? extends V> get) {
    return new SignalColumn<>(name, type, get, null);
  }

  /**
   * Describes a column that can be edited.
   *
   * @param <E> the rows' type
   * @param <V> the cells' type
   * @param name the heading
   * @param type chooses the renderer and the editor
   * @param get gives a row's cell
   * @param set takes what the user has entered; Swing's number editor gives null for no text
   * @return the column
   */
  public static <E, V> SignalColumn<E, V> column(
      String name,
      Class<V> type,
      Function<? super E, ? extends V> get,
      BiConsumer<? super E, ? super V> set) {
    return new SignalColumn<>(name, type, get, requireNonNull(set, "set"));
  }

  /**
   * Makes a signal of a JavaBeans bound property. Call it once and keep the result, which listens
   * to the bean until the current scope ends. A component is touched only on the event dispatch
   * thread, for which this call waits.
   *
   * @param <T> the property's type
   * @param bean any object with {@code addPropertyChangeListener}
   * @param name the property
   * @param type its type
   * @return a reference whose {@code get} is a signal read, and whose {@code set} calls the setter
   * @throws IllegalArgumentException if there is no such property, or it is not bound
   */
  public static <T> SourceRef<T> beanProperty(Object bean, String name, Class<T> type) {
    return new BeanProperty<>(bean, name, type);
  }
}
