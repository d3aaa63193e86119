package signalj.javafx;

import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SelectionModel;
import signalj.SourceRef;

/** A selected item and a source. */
final class SelectionLink<E> extends Link<E, E> {
  private final SelectionModel<E> selection;

  SelectionLink(SelectionModel<E> selection, SourceRef<E> source) {
    super(selection.selectedItemProperty(), source);
    this.selection = selection;
  }

  /** JavaFX selects a neighbour of an item that moves or leaves, which nobody has chosen. */
  @Override
  void take(E item) {
    if (!ListChanges.putOff(this::restore)) {
      source.set(item);
    }
  }

  private void restore() {
    refresh();
    if (isOpen() && source.get() != null && selection.getSelectedIndex() < 0) {
      source.set(null);
    }
  }

  @Override
  void show(E item) {
    if (item == null) {
      clear();
    } else if (!item.equals(selection.getSelectedItem())) {
      selection.clearSelection();
      selection.select(item);
    }
  }

  /**
   * An item that is not in the list outlasts a clearing, and to select it again would be no news.
   */
  private void clear() {
    selection.clearSelection();
    if (selection.getSelectedItem() != null && selection instanceof MultipleSelectionModel) {
      MultipleSelectionModel<E> rows = (MultipleSelectionModel<E>) selection;
      SelectionMode mode = rows.getSelectionMode();
      rows.setSelectionMode(SelectionMode.MULTIPLE); // In the other mode, null only clears.
      rows.select(null);
      rows.setSelectionMode(mode);
    } else if (selection.getSelectedItem() != null) {
      selection.select(null);
    }
  }
}
