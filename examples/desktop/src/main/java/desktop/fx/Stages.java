package desktop.fx;

import static signalj.javafx.FxControls.bindText;
import static signalj.javafx.FxControls.windowScope;
import static signalj.javafx.FxSignals.observable;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.stage.Stage;
import signalj.SourceRef;

/** The windows and the parts of the JavaFX examples. */
public final class Stages {
  private Stages() {}

  /** It is for the application thread. All that the view subscribes ends with the window. */
  public static Stage open(String title, Supplier<Parent> view) {
    Stage stage = new Stage();
    stage.setTitle(title);
    windowScope(stage, () -> stage.setScene(new Scene(view.get())));
    stage
        .getScene()
        .getStylesheets()
        .add(Stages.class.getResource("examples.css").toExternalForm());
    stage.show();
    return stage;
  }

  static Button button(String text, Runnable action, BooleanSupplier isEnabled) {
    Button button = new Button(text);
    button.setOnAction(click -> action.run());
    button.disableProperty().bind(observable(() -> !isEnabled.getAsBoolean()));
    return button;
  }

  static TextField field(SourceRef<String> text) {
    TextField field = new TextField();
    bindText(field, text);
    return field;
  }

  /** Takes captions, each followed by its node. */
  static GridPane form(Object... captionsAndNodes) {
    GridPane grid = new GridPane();
    grid.getStyleClass().add("form");
    for (int i = 0; i < captionsAndNodes.length; i += 2) {
      Node node = (Node) captionsAndNodes[i + 1];
      Label caption = new Label((String) captionsAndNodes[i]);
      caption.setLabelFor(node);
      GridPane.setHgrow(node, Priority.ALWAYS);
      grid.addRow(i / 2, caption, node);
    }
    return grid;
  }
}
