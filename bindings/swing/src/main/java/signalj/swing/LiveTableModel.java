package signalj.swing;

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
  }

  private static <E> Object[] cellsOf(List<SignalColumn<E, ?>> columns, E element) {
    Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = columns.get(i).get.apply(element);
    }
    return cells;
  }

  private void fire(Rows.Change change, int first, int last) {
    if (change == Rows.Change.UPDATED) {
      fireTableRowsUpdated(first, last);
      return;
    }
    boolean isAdded = change == Rows.Change.ADDED;
    for (Object listener : listenerList.getListenerList()) {
      if (listener instanceof JTable) {
        moveEditor((JTable) listener, first, (isAdded ? 1 : -1) * (last - first + 1));
      }
    }
    if (isAdded) {
      fireTableRowsInserted(first, last);
    } else {
      fireTableRowsDeleted(first, last);
    }
  }

  /**
   * Without a sorter, a table would give what is being typed to whichever row comes to stand there.
   */
  private static void moveEditor(JTable table, int first, int shift) {
    int row = table.getEditingRow();
    if (!table.isEditing() || table.getRowSorter() != null || row < first) {
      return;
    }
    if (row + shift < first) {
      table.getCellEditor().cancelCellEditing();
    } else {
      table.setEditingRow(row + shift);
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
