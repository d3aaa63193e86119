package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signals.ref;
import static signalj.Signals.subscribe;
import static signalj.javafx.FxControls.bindSelection;
import static signalj.javafx.FxControls.bindText;
import static signalj.javafx.FxControls.cellValues;
import static signalj.javafx.FxSignals.observableList;
import static signalj.javafx.FxSignals.property;

import desktop.fx.CrudStage;
import desktop.fx.FlightStage;
import desktop.fx.Stages;
import desktop.model.FlightBooker;
import desktop.model.People;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.lang.ref.WeakReference;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.Slider;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import signalj.Signal;
import signalj.SignalList;

/** The JavaFX examples under mouse and keyboard. The models outlive their windows. */
@ExtendWith(Watchdog.class)
class FxWindowsTest {
  private static boolean isStarted;

  private final Hands hands = new Hands();
  private final FlightBooker flight = new FlightBooker(LocalDate.of(2030, 4, 4));
  private final People people = People.sample();

  @Signal(suppress = "feedback-loop")
  String code = "ABEF";

  @Signal int amount = 7;
  @Signal Item chosen;

  @Signal(suppress = "feedback-loop")
  Number level = 0.0;

  private Stage stage;

  private static <T> T fx(Supplier<T> work) {
    return Watchdog.on(Platform::runLater, work);
  }

  private static void await(Object wanted, Supplier<?> actual) {
    Watchdog.await(Platform::runLater, wanted, actual);
  }

  private void open(Supplier<Parent> view) {
    if (!isStarted) {
      Platform.startup(() -> Platform.setImplicitExit(false));
      isStarted = true;
    }
    stage = fx(() -> Stages.open("Test", view));
    // JavaFX itself notices only some changes on another thread.
    fx(
        () -> {
          for (Node node : stage.getScene().getRoot().lookupAll("*")) {
            node.disableProperty().addListener((unused, before, now) -> requireFx());
            if (node instanceof TextField field) {
              field.textProperty().addListener((unused, before, now) -> requireFx());
            }
          }
          return null;
        });
    Watchdog.pause(800);
  }

  private static void requireFx() {
    assertEquals(true, Platform.isFxApplicationThread(), "JavaFX was touched off its thread");
  }

  /** They come from top to bottom, and then from left to right. */
  private List<Node> all(String selector) {
    return stage.getScene().getRoot().lookupAll(selector).stream()
        .filter(Node::isVisible)
        .sorted(
            Comparator.<Node>comparingLong(node -> Math.round(boundsOf(node).getMinY() / 10))
                .thenComparingDouble(node -> boundsOf(node).getMinX()))
        .toList();
  }

  private static Bounds boundsOf(Node node) {
    return node.localToScreen(node.getLayoutBounds());
  }

  private TextField field(int index) {
    return (TextField) all(".text-field").get(index);
  }

  private Labeled labeled(String text) {
    return all("*").stream()
        .filter(node -> node instanceof Labeled each && text.equals(each.getText()))
        .map(Labeled.class::cast)
        .findAny()
        .orElse(null);
  }

  private static Point middle(Supplier<Node> node) {
    Bounds bounds = fx(() -> boundsOf(node.get()));
    return new Point((int) bounds.getCenterX(), (int) bounds.getCenterY());
  }

  private void click(String text) {
    await(true, () -> labeled(text) != null && !labeled(text).isDisabled());
    hands.click(middle(() -> labeled(text)));
  }

  private void enter(int index, String text) {
    hands.replaceText(middle(() -> field(index)), text);
  }

  private void photograph(String name) {
    hands.photograph(
        name,
        fx(
            () ->
                new Rectangle(
                    (int) stage.getX(),
                    (int) stage.getY(),
                    (int) stage.getWidth(),
                    (int) stage.getHeight())));
  }

  private void close() {
    WeakReference<Object> closed = new WeakReference<>(fx(() -> stage.getScene().getRoot()));
    hide();
    // JavaFX remembers the last window that had the focus.
    open(() -> new VBox(new TextField()));
    enter(0, "x");
    hide();
    Watchdog.assertCollected(closed);
  }

  private void hide() {
    Platform.runLater(stage::close);
    await(false, stage::isShowing);
    stage = null;
  }

  @Test
  void textKeepsItsCaretAndShowsCorrections() {
    subscribe(
        code,
        typed -> {
          if (!typed.equals(typed.toUpperCase(Locale.ROOT))) {
            code = typed.toUpperCase(Locale.ROOT);
          }
        });
    open(
        () -> {
          TextField text = new TextField();
          TextField number = new TextField();
          bindText(text, ref(code));
          bindText(number, ref(amount), Integer::valueOf, String::valueOf);
          return new VBox(text, number);
        });
    hands.click(middle(() -> field(0)));
    hands.press(KeyEvent.VK_LEFT);
    hands.press(KeyEvent.VK_LEFT);
    hands.type("cd");
    await("ABCDEF 4", () -> field(0).getText() + " " + field(0).getCaretPosition());
    code = "0ABCDEF";
    await("0ABCDEF 5", () -> field(0).getText() + " " + field(0).getCaretPosition());
    enter(1, "-012x");
    await("-012x -12", () -> field(1).getText() + " " + amount);
    amount = 3;
    await("-012x", () -> field(1).getText());
    hands.press(KeyEvent.VK_TAB);
    await("3", () -> field(1).getText());
    close();
  }

  @Test
  void bidirectionalBindingShowsACorrection() {
    subscribe(
        level,
        wanted -> {
          if (wanted.doubleValue() > 10) {
            level = 10.0;
          }
        });
    open(
        () -> {
          Slider slider = new Slider();
          slider.valueProperty().bindBidirectional(property(ref(level)));
          return new VBox(slider);
        });
    hands.click(middle(() -> all(".track").get(0)));
    await("10.0 10.0", () -> ((Slider) all(".slider").get(0)).getValue() + " " + level);
    close();
  }

  @Test
  void flightBooker() {
    open(() -> FlightStage.of(flight));
    await(true, () -> field(1).isDisabled());
    hands.click(middle(() -> all(".combo-box").get(0)));
    Watchdog.pause(400);
    hands.press(KeyEvent.VK_DOWN);
    hands.press(KeyEvent.VK_ENTER);
    await(false, () -> field(1).isDisabled());
    enter(1, "31.04.2030");
    await(true, () -> labeled("Book").isDisabled() && isWrong(field(1)) && !isWrong(field(0)));
    photograph("flight-fx");
    enter(1, "09.04.2030");
    click("Book");
    await(true, () -> labeled("Booked from 04.04.2030 to 09.04.2030.") != null);
    close();
  }

  private static boolean isWrong(Node node) {
    return node.getPseudoClassStates().contains(PseudoClass.getPseudoClass("wrong"));
  }

  @Test
  void selectionStaysWithItsItemInATable() {
    SignalList<Item> items = new SignalList<>(List.of(new Item(0), new Item(2), new Item(4)));
    open(
        () -> {
          TableView<Item> table = new TableView<>(observableList(Item.evenInOrder(items)));
          TableColumn<Item, String> column = new TableColumn<>("Key");
          column.setCellValueFactory(cellValues(Item::toString));
          table.getColumns().add(column);
          bindSelection(table.getSelectionModel(), ref(chosen));
          return new VBox(table);
        });
    click("2");
    await("2 at 1", this::selection);
    Platform.runLater(() -> items.get(1).key = 8);
    await("8 at 2", this::selection);
    await(true, () -> labeled("8") != null);
    Random random = new Random(1);
    for (int step = 0; step < 300; step++) {
      List<String> both = fx(() -> selectAndEdit(items, random));
      assertEquals(both.get(0), both.get(1), "step " + step);
    }
    close();
  }

  /** Gives the selection as it should be, and as it is. */
  private List<String> selectAndEdit(SignalList<Item> items, Random random) {
    List<?> rows = table().getItems();
    Item before = rows.isEmpty() ? null : (Item) rows.get(random.nextInt(rows.size()));
    chosen = before;
    Item.editAtRandom(items, random);
    return List.of(
        (rows.contains(before) ? before : null) + " at " + rows.indexOf(before), selection());
  }

  private TableView<?> table() {
    return (TableView<?>) stage.getScene().lookup(".table-view");
  }

  private String selection() {
    return chosen + " at " + table().getSelectionModel().getSelectedIndex();
  }

  @Test
  void crud() {
    open(() -> CrudStage.of(people));
    click("Turing, Alan");
    await("Alan", () -> field(1).getText());
    enter(2, "Kay");
    click("Update");
    await(true, () -> labeled("Kay, Alan") != null);
    photograph("crud-fx");
    enter(0, "zz");
    await("[] null", this::listed);
    enter(0, "");
    click("Kay, Alan");
    await("Kay, Alan", () -> String.valueOf(people.selected));
    enter(0, "l");
    await("[Lovelace, Ada, Liskov, Barbara] null", this::listed);
    enter(1, "Leslie");
    enter(2, "Lamport");
    click("Create");
    click("Lovelace, Ada");
    click("Delete");
    await("[Liskov, Barbara, Lamport, Leslie] null", this::listed);
    close();
  }

  private String listed() {
    return ((ListView<?>) all(".list-view").get(0)).getItems() + " " + people.selected;
  }
}
