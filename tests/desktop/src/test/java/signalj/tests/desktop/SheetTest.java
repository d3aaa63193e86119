package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signals.effect;

import desktop.model.Sheet;
import desktop.model.Sheet.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SheetTest {
  private static final int CELLS = Sheet.COLUMNS * Sheet.ROWS;

  private final Sheet sheet = new Sheet();
  private final Object[] shown = new Object[CELLS];

  private Sheet.Cell cell(int number) {
    return sheet.at(number / Sheet.ROWS, number % Sheet.ROWS);
  }

  private static String name(int number) {
    return Character.toString('A' + number / Sheet.ROWS) + number % Sheet.ROWS;
  }

  private void watch(int count) {
    for (int i = 0; i < count; i++) {
      int number = i;
      effect(() -> shown[number] = cell(number).value);
    }
  }

  @Test
  void formulas() {
    cell(0).text = "3";
    cell(1).text = "tea";
    String[] texts = {
      "=-(a0 + 1) * 2 - 8 / 4",
      "=SUM(A0:A9)",
      "=A0+A9",
      "=A1+1",
      "=1/0",
      "=A0+",
      "=A100",
      "=B0",
      " 2.5",
      ".5"
    };
    List<Object> values = new ArrayList<>();
    for (String text : texts) {
      sheet.at(1, 0).text = text;
      values.add(sheet.at(1, 0).value);
    }
    assertEquals(
        List.of(
            -10.0,
            3.0,
            3.0,
            Fault.VALUE,
            Fault.VALUE,
            Fault.SYNTAX,
            Fault.SYNTAX,
            Fault.CYCLE,
            2.5,
            0.5),
        values);
  }

  @Test
  void cycleThroughAllCellsShowsAndHeals() {
    watch(CELLS);
    for (int i = 1; i < CELLS; i++) {
      cell(i).text = "=1+" + name(i - 1);
    }
    cell(0).text = "=" + name(CELLS - 1);
    assertEquals(Set.of(Fault.CYCLE), new HashSet<>(List.of(shown)));
    cell(0).text = "1";
    assertEquals((double) CELLS, shown[CELLS - 1]);
    sheet.evaluations = 0;
    cell(CELLS - 10).text = "0";
    assertEquals(10, sheet.evaluations);
  }

  @Test
  void randomEditsAgreeWithRecomputing() {
    int count = 8;
    int[][] references = new int[count][0];
    watch(count);
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      int edited = random.nextInt(count);
      references[edited] = random.ints(random.nextInt(3), 0, count).toArray();
      StringBuilder text = new StringBuilder("=1");
      for (int reference : references[edited]) {
        text.append('+').append(name(reference));
      }
      cell(edited).text = text.toString();
      for (int i = 0; i < count && step > 100; i++) {
        double wanted = recompute(references, i, 0);
        assertEquals(Double.isNaN(wanted) ? Fault.CYCLE : wanted, shown[i], "step " + step);
      }
    }
  }

  private static double recompute(int[][] references, int number, int depth) {
    double sum = depth > references.length ? Double.NaN : 1;
    for (int i = 0; i < references[number].length && !Double.isNaN(sum); i++) {
      sum += recompute(references, references[number][i], depth + 1);
    }
    return sum;
  }
}
