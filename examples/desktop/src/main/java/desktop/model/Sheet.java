package desktop.model;

import static signalj.Signal.Kind.CACHED;

import java.util.List;
import java.util.stream.IntStream;
import signalj.Signal;
import signalj.SignalList;

/**
 * A spreadsheet. It keeps no dependencies of its own: a cell follows the cells that it has read.
 */
public final class Sheet {
  public static final int COLUMNS = 26;
  public static final int ROWS = 100;

  /** The values of cells that have none. */
  public enum Fault {
    SYNTAX,
    VALUE,
    CYCLE;

    @Override
    public String toString() {
      return "#" + name();
    }
  }

  /** What has been entered in a cell, and what that comes to: a number, a text or a fault. */
  public final class Cell {
    @Signal public String text = "";

    @Signal(CACHED)
    private final Formula formula = FormulaParser.parse(text);

    @Signal(value = CACHED, distinct = true)
    public final Object value = evaluate(formula);
  }

  /** One line of cells. */
  public record Row(int number, List<Cell> cells) {}

  public final SignalList<Row> rows = new SignalList<>();
  private final Cell[][] cells = new Cell[ROWS][];

  /** The number of formulas that have been worked out. */
  public int evaluations;

  public Sheet() {
    for (int row = 0; row < ROWS; row++) {
      cells[row] = IntStream.range(0, COLUMNS).mapToObj(unused -> new Cell()).toArray(Cell[]::new);
      rows.add(new Row(row, List.of(cells[row])));
    }
  }

  public static Sheet sample() {
    String[][] texts = {
      {"Item", "Count", "Price", "Cost"},
      {"Tea", "3", "4.5", "=B1*C1"},
      {"Cups", "6", "2", "=B2*C2"},
      {"Kettle", "1", "29", "=B3*C3"},
      {"Total", "=SUM(B1:B3)", "", "=SUM(D1:D3)"}
    };
    Sheet sheet = new Sheet();
    for (int row = 0; row < texts.length; row++) {
      for (int column = 0; column < texts[row].length; column++) {
        sheet.at(column, row).text = texts[row][column];
      }
    }
    return sheet;
  }

  public Cell at(int column, int row) {
    return cells[row][column];
  }

  private Object evaluate(Formula formula) {
    evaluations++;
    return formula.valueIn(this::valueAt);
  }

  private Object valueAt(int column, int row) {
    try {
      return at(column, row).value;
    } catch (IllegalStateException cycle) {
      return Fault.CYCLE;
    }
  }
}
