package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signals.ref;
import static signalj.Signals.subscribe;
import static signalj.swing.SwingSignals.bindText;
import static signalj.tests.desktop.SwingWindow.at;
import static signalj.tests.desktop.SwingWindow.await;
import static signalj.tests.desktop.SwingWindow.inside;
import static signalj.tests.desktop.SwingWindow.middle;
import static signalj.tests.desktop.Watchdog.edt;
import static signalj.tests.desktop.Watchdog.onEdt;

import desktop.model.Counter;
import desktop.model.Drawing;
import desktop.model.FlightBooker;
import desktop.model.People;
import desktop.model.Sheet;
import desktop.model.Stopwatch;
import desktop.model.Temperature;
import desktop.swing.CellsView;
import desktop.swing.CirclesView;
import desktop.swing.CounterView;
import desktop.swing.CrudView;
import desktop.swing.FlightView;
import desktop.swing.TemperatureView;
import desktop.swing.TimerView;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JList;
import javax.swing.JProgressBar;
import javax.swing.JSlider;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import signalj.Signal;

/** The 7GUIs under mouse and keyboard. The models are fields, so they outlive their windows. */
@ExtendWith(Watchdog.class)
class SwingWindowsTest {
  private final Counter counter = new Counter();
  private final Temperature temperature = new Temperature();
  private final FlightBooker flight = new FlightBooker(LocalDate.of(2030, 4, 4));
  private final Stopwatch watch = new Stopwatch();
  private final People people = People.sample();
  private final Drawing drawing = new Drawing();
  private final Sheet sheet = Sheet.sample();

  @Signal(suppress = "feedback-loop")
  String code = "ABEF";

  private SwingWindow window;

  @Test
  void typingInTheMiddleKeepsTheCaretAndShowsTheCorrection() {
    subscribe(
        code,
        typed -> {
          if (!typed.equals(typed.toUpperCase(Locale.ROOT))) {
            code = typed.toUpperCase(Locale.ROOT);
          }
        });
    window =
        new SwingWindow(
            () -> {
              JTextField field = new JTextField(12);
              bindText(field, ref(code));
              return field;
            });
    window.hands.click(middle(window.field(0)));
    window.hands.press(KeyEvent.VK_LEFT);
    window.hands.press(KeyEvent.VK_LEFT);
    window.hands.type("cd");
    await(
        "ABCDEF 4 ABCDEF",
        () -> window.field(0).getText() + " " + window.field(0).getCaretPosition() + " " + code);
    window.close();
  }

  @Test
  void counter() {
    window = new SwingWindow(() -> CounterView.of(counter));
    window.click("Count");
    window.hands.press(KeyEvent.VK_SPACE);
    await("2", () -> window.field(0).getText());
    counter.count = 41;
    await("41", () -> window.field(0).getText());
    window.photograph("counter");
    window.close();
  }

  @Test
  void temperature() {
    window = new SwingWindow(() -> TemperatureView.of(temperature));
    window.enter(0, "5");
    await("41", () -> window.field(1).getText());
    window.enter(1, "100.");
    await("37.78 100.", this::bothFields);
    window.hands.type("4x");
    await("38 100.4x", this::bothFields);
    window.hands.click(middle(window.field(0)));
    await("38 100.4", this::bothFields);
    window.photograph("temperature");
    window.close();
  }

  private String bothFields() {
    return window.field(0).getText() + " " + window.field(1).getText();
  }

  @Test
  void flightBooker() {
    window = new SwingWindow(() -> FlightView.of(flight));
    await(false, () -> window.field(1).isEnabled());
    window.hands.click(middle(window.find(JComboBox.class, 0)));
    window.hands.press(KeyEvent.VK_DOWN);
    window.hands.press(KeyEvent.VK_ENTER);
    await(true, () -> window.field(1).isEnabled());
    window.enter(1, "31.04.2030");
    await("error false", this::returnState);
    window.photograph("flight");
    window.enter(1, "03.04.2030");
    await("null false", this::returnState);
    window.enter(1, "09.04.2030");
    window.click("Book");
    await(true, () -> window.labels().contains("Booked from 04.04.2030 to 09.04.2030. "));
    window.close();
  }

  private String returnState() {
    return window.field(1).getClientProperty("JComponent.outline")
        + " "
        + window.button("Book").isEnabled();
  }

  @Test
  void timer() {
    window = new SwingWindow(() -> TimerView.of(watch));
    await(true, () -> watch.elapsed > 1500);
    window.photograph("timer");
    window.hands.drag(
        middle(window.find(JSlider.class, 0)), at(window.find(JSlider.class, 0), -20, 5));
    await(
        "0 1.0",
        () -> watch.duration + " " + window.find(JProgressBar.class, 0).getPercentComplete());
    int stopped = onEdt(() -> watch.elapsed);
    Watchdog.pause(300);
    assertEquals(stopped, onEdt(() -> watch.elapsed));
    window.click("Reset");
    await(0, () -> watch.elapsed);
    window.hands.click(at(window.find(JSlider.class, 0), 150, 10));
    await(true, () -> watch.elapsed > 0);
    window.close();
    int last = onEdt(() -> watch.elapsed);
    Watchdog.pause(300);
    assertEquals(last, onEdt(() -> watch.elapsed));
  }

  @Test
  void crud() {
    window = new SwingWindow(() -> CrudView.of(people));
    clickPerson(1);
    await("Alan", () -> window.field(1).getText());
    window.enter(2, "Kay");
    window.click("Update");
    await("[Lovelace, Ada, Kay, Alan, Hopper, Grace, Liskov, Barbara] 1", this::listed);
    window.photograph("crud");
    window.enter(0, "l");
    await("[Lovelace, Ada, Liskov, Barbara] -1", this::listed);
    await(false, () -> window.button("Delete").isEnabled());
    window.enter(1, "Leslie");
    window.enter(2, "Lamport");
    window.click("Create");
    clickPerson(0);
    window.click("Delete");
    await("[Liskov, Barbara, Lamport, Leslie] -1", this::listed);
    window.close();
  }

  private void clickPerson(int index) {
    JList<?> list = window.find(JList.class, 0);
    window.hands.click(middle(list, onEdt(() -> list.getCellBounds(index, index))));
  }

  private String listed() {
    JList<?> list = window.find(JList.class, 0);
    return IntStream.range(0, list.getModel().getSize())
            .mapToObj(list.getModel()::getElementAt)
            .toList()
        + " "
        + list.getSelectedIndex();
  }

  @Test
  void circles() {
    window = new SwingWindow(() -> CirclesView.of(drawing));
    Point first = at(window.find(CirclesView.class, 0), 120, 120);
    window.hands.click(first);
    window.hands.click(new Point(first.x + 200, first.y + 80));
    window.hands.click(first, InputEvent.BUTTON3_DOWN_MASK);
    window.hands.click(new Point(first.x + 30, first.y + 16));
    await(true, () -> dialog() != null);
    Watchdog.pause(400);
    enlarge();
    await(List.of(240, 60), this::diameters);
    window.photograph("circles-dialog");
    window.hands.click(
        middle(
            inside(dialog(), JButton.class)
                .filter(each -> "Done".equals(each.getText()))
                .findAny()
                .orElseThrow()));
    await(null, this::dialog);
    window.hands.point(first);
    await(true, () -> drawing.selected == drawing.circles.get(0));
    window.photograph("circles");
    window.click("Undo");
    await(List.of(60, 60), this::diameters);
    window.click("Undo");
    await(List.of(60), this::diameters);
    window.click("Redo");
    window.click("Redo");
    await(List.of(240, 60), this::diameters);
    await(false, () -> window.button("Redo").isEnabled());
    window.close();
  }

  private void enlarge() {
    JSlider slider = inside(dialog(), JSlider.class).findAny().orElseThrow();
    window.hands.drag(middle(slider), at(slider, 400, 5));
  }

  private Window dialog() {
    return Arrays.stream(Window.getWindows())
        .filter(each -> each instanceof JDialog && each.isShowing())
        .findAny()
        .orElse(null);
  }

  private List<Integer> diameters() {
    return drawing.circles.stream().map(circle -> circle.diameter).toList();
  }

  @Test
  void cells() {
    window = new SwingWindow(() -> CellsView.of(sheet));
    await(54.5, () -> valueAt(3, 4));
    edt(() -> sheet.evaluations = 0);
    enterCell(1, 1, "10");
    await(86.0, () -> valueAt(3, 4));
    assertEquals(4, onEdt(() -> sheet.evaluations));
    enterCell(2, 3, "=D4+1");
    await(
        "#CYCLE #CYCLE #CYCLE 45.0",
        () -> valueAt(2, 3) + " " + valueAt(3, 3) + " " + valueAt(3, 4) + " " + valueAt(3, 1));
    window.photograph("cells");
    enterCell(3, 4, "=SUM(D1:D2)");
    await(58.0, () -> valueAt(3, 3));
    window.close();
  }

  private JTable table() {
    return window.find(JTable.class, 0);
  }

  private Object valueAt(int column, int row) {
    return table().getValueAt(row, column);
  }

  private void enterCell(int column, int row, String text) {
    window.hands.click(middle(table(), onEdt(() -> table().getCellRect(row, column, false))));
    window.hands.type(text + "\n");
  }
}
