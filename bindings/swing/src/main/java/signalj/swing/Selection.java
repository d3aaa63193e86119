package signalj.swing;

import static signalj.Signals.untracked;

import java.awt.EventQueue;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import javax.swing.ListModel;
import javax.swing.ListSelectionModel;
import javax.swing.event.ListDataEvent;
import javax.swing.event.ListDataListener;
import javax.swing.event.ListSelectionListener;
import signalj.SourceRef;

/** The selected element of a list or a table. It stays selected while it moves. */
final class Selection<E> {
  /**
   * Swing shifts a selection row by row at each edit, so for more it is cheaper to select again.
   */
  private static final int FEW_EDITS = 16;

  private final ListSelectionModel model;
  private final IntSupplier size;
  private final IntFunction<E> elementAt;
  private final SourceRef<E> source;
  private final TwoWay<E> link;

  Selection(
      ListSelectionModel model, IntSupplier size, IntFunction<E> elementAt, SourceRef<E> source) {
    this.model = model;
    this.size = size;
    this.elementAt = elementAt;
    this.source = source;
    link = new TwoWay<>(source, this::selected, this::select);
  }

  private void start() {
    link.quietly(() -> model.setSelectionMode(ListSelectionModel.SINGLE_SELECTION));
    link.start();
    ListSelectionListener listener =
        event -> {
          // A sorter empties the selection for a moment.
          if (!(model.getValueIsAdjusting() && model.isSelectionEmpty())) {
            link.edited();
          }
        };
    model.addListSelectionListener(listener);
    Edt.undo(() -> model.removeListSelectionListener(listener));
  }

  void startOn(Rows<?> rows) {
    start();
    Rows.Bracket bracket = this::keepThrough;
    rows.brackets.add(bracket);
    Edt.undo(() -> rows.brackets.remove(bracket));
  }

  /** Swing tells the newest listener first, so this comes before the list shifts its selection. */
  void startOn(ListModel<?> items) {
    start();
    ListDataListener listener =
        new ListDataListener() {
          @Override
          public void contentsChanged(ListDataEvent event) {
            selectAgainLater();
          }

          @Override
          public void intervalAdded(ListDataEvent event) {
            selectAgainLater();
          }

          @Override
          public void intervalRemoved(ListDataEvent event) {
            selectAgainLater();
          }
        };
    items.addListDataListener(listener);
    Edt.undo(() -> items.removeListDataListener(listener));
  }

  private void selectAgainLater() {
    E before = model.isSelectionEmpty() ? null : untracked(source);
    link.quietly(model::clearSelection);
    link.accept();
    EventQueue.invokeLater(() -> selectAgain(before));
  }

  private void selectAgain(E before) {
    link.refresh();
    if (link.isOpen() && before != null && selected() == null && before.equals(source.get())) {
      source.set(null);
    }
  }

  private E selected() {
    int index = model.getMinSelectionIndex();
    return index < 0 || index >= size.getAsInt() ? null : elementAt.apply(index);
  }

  private void select(E wanted) {
    if (Objects.equals(wanted, selected())) {
      return;
    }
    for (int i = 0, count = wanted == null ? 0 : size.getAsInt(); i < count; i++) {
      if (wanted.equals(elementAt.apply(i))) {
        model.setSelectionInterval(i, i);
        return;
      }
    }
    model.clearSelection();
  }

  private void keepThrough(int edits, Runnable apply) {
    E before = selected();
    link.quietly(
        () -> {
          if (edits > FEW_EDITS) {
            model.clearSelection();
          }
          apply.run();
        });
    Edt.runUntracked(() -> selectAgain(before));
  }
}
