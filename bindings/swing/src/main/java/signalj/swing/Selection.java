package signalj.swing;

import static signalj.Signals.untracked;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import javax.swing.ListSelectionModel;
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

  /** Takes the rows of a live model, or else null. */
  void start(Rows<?> rows) {
    link.start();
    ListSelectionListener listener = event -> link.edited();
    model.addListSelectionListener(listener);
    Edt.undo(() -> model.removeListSelectionListener(listener));
    if (rows != null) {
      Rows.Bracket bracket = this::keepThrough;
      rows.brackets.add(bracket);
      Edt.undo(() -> rows.brackets.remove(bracket));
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
          if (edits > FEW_EDITS && model.getMinSelectionIndex() == model.getMaxSelectionIndex()) {
            model.clearSelection();
          }
          apply.run();
          select(source.get());
        });
    if (before != null && selected() == null && untracked(() -> before.equals(source.get()))) {
      source.set(null);
    }
    link.refresh();
  }
}
