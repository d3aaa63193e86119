package signalj.javafx;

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
      selection.clearSelection();
    } else if (!item.equals(selection.getSelectedItem())) {
      selection.clearSelection();
      selection.select(item);
    }
  }
}
