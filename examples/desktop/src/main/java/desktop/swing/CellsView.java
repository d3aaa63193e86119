package desktop.swing;

import static signalj.swing.SwingSignals.column;
import static signalj.swing.SwingSignals.tableModel;

import desktop.model.Sheet;
import desktop.model.Sheet.Row;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.text.DecimalFormat;
import java.util.ArrayList;
import java.util.List;
import javax.swing.DefaultCellEditor;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.table.DefaultTableCellRenderer;
import signalj.swing.SignalColumn;

/** The spreadsheet. A cell shows its value, and its text while it is edited. */
@SuppressWarnings("serial") // Nothing here is ever stored.
public final class CellsView {
  private CellsView() {}

  public static JComponent of(Sheet sheet) {
    List<SignalColumn<Row, ?>> columns = new ArrayList<>();
    for (int i = 0; i < Sheet.COLUMNS; i++) {
      int at = i;
      columns.add(
          column(
              Character.toString('A' + at),
              Object.class,
              row -> row.cells().get(at).value,
              (row, text) -> row.cells().get(at).text = (String) text));
    }
    JTable table = new JTable(tableModel(sheet.rows, columns));
    table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    table.setCellSelectionEnabled(true);
    table.setShowGrid(true);
    table.getTableHeader().setReorderingAllowed(false);
    table.setDefaultRenderer(Object.class, new Values());
    table.setDefaultEditor(Object.class, new Texts(sheet));
    table.setPreferredScrollableViewportSize(new Dimension(8 * 75, 16 * table.getRowHeight()));
    JScrollPane pane = new JScrollPane(table);
    pane.setRowHeaderView(numbers(sheet));
    return pane;
  }

  private static JTable numbers(Sheet sheet) {
    JTable numbers =
        new JTable(tableModel(sheet.rows, List.of(column("", Integer.class, Row::number))));
    numbers.setEnabled(false);
    numbers.setShowGrid(true);
    numbers.setBackground(new Color(0xF7F7F7));
    numbers.setPreferredScrollableViewportSize(new Dimension(32, 0));
    return numbers;
  }

  private static final class Values extends DefaultTableCellRenderer {
    private final DecimalFormat numbers = new DecimalFormat("0.####");

    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean isSelected, boolean hasFocus, int row, int column) {
      setHorizontalAlignment(value instanceof Double ? TRAILING : LEADING);
      setForeground(value instanceof Sheet.Fault ? new Color(0xC62828) : null);
      Object shown = value instanceof Double ? numbers.format(value) : value;
      return super.getTableCellRendererComponent(table, shown, isSelected, hasFocus, row, column);
    }
  }

  private static final class Texts extends DefaultCellEditor {
    private final Sheet sheet;

    Texts(Sheet sheet) {
      super(new JTextField());
      this.sheet = sheet;
    }

    /** The text is selected, so that typing replaces it. */
    @Override
    public Component getTableCellEditorComponent(
        JTable table, Object value, boolean isSelected, int row, int column) {
      JTextField field =
          (JTextField)
              super.getTableCellEditorComponent(
                  table, sheet.at(column, row).text, isSelected, row, column);
      field.selectAll();
      return field;
    }
  }
}
