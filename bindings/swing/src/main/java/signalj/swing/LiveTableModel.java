package signalj.swing;

import java.util.ArrayList;
import java.util.List;
import javax.swing.JTable;
import javax.swing.event.TableModelListener;
import javax.swing.table.AbstractTableModel;
import signalj.LiveList;

/** A table model over a live list. */
@SuppressWarnings("serial") // Like the list's followers, it is not meant to be stored.
final class LiveTableModel<E> extends AbstractTableModel {
  final Rows<E> rows;
  private final List<SignalColumn<E, ?>> columns;

  LiveTableModel(LiveList<E> list, List<SignalColumn<E, ?>> columns) {
    this.columns = columns;
    rows = new Rows<>(list, element -> cellsOf(columns, element), this::fire);
    rows.brackets.add((unused, apply) -> keepEditors(apply));
  }

  private static <E> Object[] cellsOf(List<SignalColumn<E, ?>> columns, E element) {
    Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Rows.cellOf(columns.get(i).get, element);
    }
    return cells;
  }

  private void fire(Rows.Change change, int first, int last) {
    if (change == Rows.Change.ADDED) {
      fireTableRowsInserted(first, last);
    } else if (change == Rows.Change.REMOVED) {
      fireTableRowsDeleted(first, last);
    } else {
      fireTableRowsUpdated(first, last);
    }
  }

  /** A table would give what is being typed to whichever element comes to stand in that row. */
  private void keepEditors(Runnable apply) {
    List<Runnable> moves = new ArrayList<>();
    for (TableModelListener listener : getTableModelListeners()) {
      if (listener instanceof JTable && ((JTable) listener).isEditing()) {
        JTable table = (JTable) listener;
        int row = table.convertRowIndexToModel(table.getEditingRow());
        E edited = rows.element(row);
        moves.add(() -> moveEditor(table, rows.indexOf(edited, row)));
      }
    }
    apply.run();
    moves.forEach(Runnable::run);
  }

  private static void moveEditor(JTable table, int row) {
    int shown = row < 0 ? -1 : table.convertRowIndexToView(row);
    if (table.isEditing() && shown < 0) {
      table.getCellEditor().cancelCellEditing();
    } else if (table.isEditing()) {
      table.setEditingRow(shown);
    }
  }

  @Override
  public int getRowCount() {
    return rows.size();
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnName(int column) {
    return columns.get(column).name;
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return columns.get(column).type;
  }

  @Override
  public Object getValueAt(int row, int column) {
    return rows.cell(row, column);
  }

  @Override
  public boolean isCellEditable(int row, int column) {
    return columns.get(column).isEditable();
  }

  @Override
  public void setValueAt(Object value, int row, int column) {
    columns.get(column).write(rows.element(row), value);
  }

  @Override
  public void addTableModelListener(TableModelListener listener) {
    rows.setListened(true);
    super.addTableModelListener(listener);
  }

  @Override
  public void removeTableModelListener(TableModelListener listener) {
    super.removeTableModelListener(listener);
    rows.setListened(listenerList.getListenerCount() > 0);
  }
}
