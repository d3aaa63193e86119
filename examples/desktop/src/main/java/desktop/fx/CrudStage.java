package desktop.fx;

import static desktop.fx.Stages.button;
import static desktop.fx.Stages.field;
import static desktop.fx.Stages.form;
import static signalj.Signals.ref;
import static signalj.javafx.FxControls.bindSelection;
import static signalj.javafx.FxControls.textCells;
import static signalj.javafx.FxSignals.observableList;

import desktop.model.People;
import desktop.model.People.Person;
import javafx.scene.Parent;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import signalj.SourceRef;

/** The CRUD task in JavaFX. */
public final class CrudStage {
  private CrudStage() {}

  public static Parent of(People people) {
    ListView<Person> list = new ListView<>(observableList(people.shown));
    list.setCellFactory(textCells(Person::toString));
    list.setPrefHeight(180);
    bindSelection(list.getSelectionModel(), SourceRef.of(() -> people.selected, people::select));
    VBox left = new VBox(10, form("Filter prefix", field(ref(people.prefix))), list);
    HBox top =
        new HBox(
            14, left, form("Name", field(ref(people.name)), "Surname", field(ref(people.surname))));
    VBox.setVgrow(list, Priority.ALWAYS);
    HBox.setHgrow(left, Priority.ALWAYS);
    VBox.setVgrow(top, Priority.ALWAYS);
    return new VBox(
        10,
        top,
        new HBox(
            10,
            button("Create", people::create, () -> people.canCreate),
            button("Update", people::update, () -> people.canUpdate),
            button("Delete", people::delete, () -> people.canDelete)));
  }
}
