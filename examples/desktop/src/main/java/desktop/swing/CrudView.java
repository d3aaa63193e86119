package desktop.swing;

import static desktop.swing.Frames.around;
import static desktop.swing.Frames.button;
import static desktop.swing.Frames.form;
import static desktop.swing.Frames.row;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.bindSelection;
import static signalj.swing.SwingSignals.bindText;
import static signalj.swing.SwingSignals.listModel;

import desktop.model.People;
import desktop.model.People.Person;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import signalj.SourceRef;

/** The CRUD task in Swing. */
public final class CrudView {
  private CrudView() {}

  public static JComponent of(People people) {
    JList<Person> list = new JList<>(listModel(people.shown));
    bindSelection(list, SourceRef.of(() -> people.selected, people::select));
    JComponent details =
        form("Name", field(ref(people.name)), "Surname", field(ref(people.surname)));
    return around(
        around(new JScrollPane(list), form("Filter prefix", field(ref(people.prefix))), null, null),
        null,
        around(null, details, null, null),
        row(
            button("Create", people::create, () -> people.canCreate),
            button("Update", people::update, () -> people.canUpdate),
            button("Delete", people::delete, () -> people.canDelete)));
  }

  private static JTextField field(SourceRef<String> text) {
    JTextField field = new JTextField(12);
    bindText(field, text);
    return field;
  }
}
