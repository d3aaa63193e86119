package desktop.sensors;

import static desktop.swing.Frames.around;
import static desktop.swing.Frames.label;
import static signalj.Signals.effect;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.bindSelection;
import static signalj.swing.SwingSignals.bindText;
import static signalj.swing.SwingSignals.column;
import static signalj.swing.SwingSignals.tableModel;

import com.formdev.flatlaf.icons.FlatSearchIcon;
import desktop.sensors.Plant.Totals;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.JTableHeader;

/** The table of sensors, with its filter, its totals and the selected sensor's details. */
public final class PlantView {
  static final Color ALARM = new Color(0xC62828);

  private static final List<Plant.Key> KEYS = List.of(Plant.Key.values());

  private PlantView() {}

  public static JComponent of(Plant plant) {
    JTextField filter = new JTextField();
    filter.putClientProperty("JTextField.placeholderText", "Filter by name or site");
    filter.putClientProperty("JTextField.leadingIcon", new FlatSearchIcon());
    bindText(filter, ref(plant.typed));
    return around(
        around(new JScrollPane(table(plant)), filter, null, null),
        null,
        details(plant),
        label(() -> describe(plant.totals)));
  }

  private static String describe(Totals totals) {
    return totals.count() == 0
        ? "No sensor matches"
        : String.format(
            "%,d sensors   ·   mean %.2f °C   ·   %,d too hot",
            totals.count(), totals.sum() / totals.count(), totals.alarms());
  }

  private static JTable table(Plant plant) {
    JTable table =
        new JTable(
            tableModel(
                plant.shown,
                List.of(
                    column("Sensor", String.class, sensor -> sensor.name),
                    column("Site", String.class, sensor -> sensor.site),
                    column("Reading", Double.class, sensor -> sensor.reading),
                    column("Status", Boolean.class, sensor -> sensor.isAlarmed))));
    table.setRowHeight(24);
    table.setShowHorizontalLines(true);
    table.setPreferredScrollableViewportSize(new Dimension(520, 16 * 24));
    Cells cells = new Cells();
    List.of(String.class, Double.class, Boolean.class)
        .forEach(type -> table.setDefaultRenderer(type, cells));
    bindSelection(table, ref(plant.selected));
    sortByHeader(table, plant);
    return table;
  }

  private static void sortByHeader(JTable table, Plant plant) {
    JTableHeader header = table.getTableHeader();
    header.setReorderingAllowed(false);
    header.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent click) {
            int column = header.columnAtPoint(click.getPoint());
            if (column >= 0) {
              plant.sortBy(KEYS.get(column));
            }
          }
        });
    effect(
        EDT,
        () -> {
          for (int i = 0; i < table.getColumnCount(); i++) {
            String arrow =
                KEYS.get(i) != plant.wanted.key()
                    ? ""
                    : plant.wanted.isDescending() ? "  ▾" : "  ▴";
            header.getColumnModel().getColumn(i).setHeaderValue(table.getColumnName(i) + arrow);
          }
          header.repaint();
        });
  }

  private static JComponent details(Plant plant) {
    JLabel title =
        label(
            () ->
                plant.selected == null
                    ? "Select a sensor"
                    : plant.selected.name + "  ·  " + plant.selected.site);
    title.putClientProperty("FlatLaf.styleClass", "h3");
    JLabel reading =
        label(
            () -> plant.selected == null ? " " : String.format("%.1f °C", plant.selected.reading));
    reading.putClientProperty("FlatLaf.styleClass", "h00");
    HistoryChart chart = new HistoryChart();
    effect(
        EDT,
        () ->
            chart.plot(
                plant.history.isLoading() ? List.of() : plant.history.value().orElse(List.of())));
    JLabel caption =
        label(
            () ->
                plant.selected == null
                    ? " "
                    : plant.history.isLoading()
                        ? "Loading…"
                        : plant.history.error().map(Throwable::toString).orElse("The last hour"));
    return around(
        around(chart, caption, null, null), around(reading, title, null, null), null, null);
  }

  @SuppressWarnings("serial") // It is never stored.
  private static final class Cells extends DefaultTableCellRenderer {
    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean isSelected, boolean hasFocus, int row, int column) {
      setHorizontalAlignment(value instanceof Double ? TRAILING : LEADING);
      setForeground(Boolean.TRUE.equals(value) ? ALARM : null);
      Object shown =
          value instanceof Double degrees
              ? String.format("%.1f °C", degrees)
              : value instanceof Boolean isHot ? (isHot ? "●  Too hot" : "Normal") : value;
      super.getTableCellRendererComponent(table, shown, isSelected, false, row, column);
      setBorder(BorderFactory.createEmptyBorder(0, 12, 0, 12));
      return this;
    }
  }
}
