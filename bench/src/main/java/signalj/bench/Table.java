package signalj.bench;

import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;

import ca.odell.glazedlists.BasicEventList;
import ca.odell.glazedlists.EventList;
import ca.odell.glazedlists.FilterList;
import ca.odell.glazedlists.FunctionList;
import ca.odell.glazedlists.SortedList;
import ca.odell.glazedlists.calculation.Calculation;
import ca.odell.glazedlists.calculation.Calculations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.LongBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/**
 * Rows of numbers, filtered by a limit. A whole table also sorts those and adds them up. A listener
 * follows the last list, and another the total.
 */
interface Table {
  /** Values lie below this, and the first limit is half of it. */
  int RANGE = 1 << 20;

  /** Who makes it. */
  enum Maker {
    SIGNALJ,
    JAVAFX,
    GLAZED;

    Table make(int[] values, boolean isWhole) {
      return switch (this) {
        case SIGNALJ -> new Woven(values, isWhole);
        case JAVAFX -> new Fx(values, isWhole);
        case GLAZED -> new Glazed(values, isWhole);
      };
    }
  }

  void set(int row, int value);

  void limit(int limit);

  List<Integer> shown();

  long total();

  /** SignalJ's. */
  final class Woven implements Table {
    static final class Row {
      @Signal int value;

      Row(int value) {
        this.value = value;
      }
    }

    private final List<Row> rows;
    private final LiveList<Row> shown;
    private final Sink sink = new Sink();
    @Signal private int limit = RANGE / 2;
    private long total;

    Woven(int[] values, boolean isWhole) {
      rows = Arrays.stream(values).mapToObj(Row::new).toList();
      LiveList<Row> filtered = new SignalList<>(rows).filtered(row -> row.value < limit);
      shown = isWhole ? filtered.sorted(Comparator.comparingInt(row -> row.value)) : filtered;
      shown.onEdit(edits -> sink.accept(edits.size()));
      if (isWhole) {
        subscribe(reduce(shown, 0L, row -> (long) row.value, Long::sum), sum -> total = sum);
      }
    }

    @Override
    public void set(int row, int value) {
      rows.get(row).value = value;
    }

    @Override
    public void limit(int next) {
      limit = next;
    }

    @Override
    public List<Integer> shown() {
      return shown.stream().map(row -> row.value).toList();
    }

    @Override
    public long total() {
      return total;
    }
  }

  /** JavaFX's, with an extractor and a binding. */
  final class Fx implements Table {
    private final List<IntegerProperty> rows;
    private final FilteredList<IntegerProperty> filtered;
    private final ObservableList<IntegerProperty> shown;
    private final Sink sink = new Sink();
    private LongBinding sum;
    private long total;

    Fx(int[] values, boolean isWhole) {
      rows = Arrays.stream(values).<IntegerProperty>mapToObj(SimpleIntegerProperty::new).toList();
      ObservableList<IntegerProperty> all =
          FXCollections.observableArrayList(row -> new Observable[] {row});
      all.addAll(rows);
      filtered = all.filtered(row -> row.get() < RANGE / 2);
      shown = isWhole ? filtered.sorted(Comparator.comparingInt(IntegerProperty::get)) : filtered;
      shown.addListener((ListChangeListener<IntegerProperty>) change -> sink.accept(1));
      if (isWhole) {
        sum =
            Bindings.createLongBinding(
                () -> filtered.stream().mapToLong(IntegerProperty::get).sum(), filtered);
        sum.addListener((unused, before, now) -> total = now.longValue());
      }
    }

    @Override
    public void set(int row, int value) {
      rows.get(row).set(value);
    }

    @Override
    public void limit(int limit) {
      filtered.setPredicate(row -> row.get() < limit);
    }

    @Override
    public List<Integer> shown() {
      return shown.stream().map(IntegerProperty::get).toList();
    }

    @Override
    public long total() {
      return total;
    }
  }

  /** Glazed Lists'. It is told the index of the row, which spares it a search. */
  final class Glazed implements Table {
    private final EventList<Integer> rows = new BasicEventList<>();
    private final FilterList<Integer> filtered;
    private final EventList<Integer> shown;
    private final Sink sink = new Sink();
    private Calculation<Long> sum;
    private long total;

    Glazed(int[] values, boolean isWhole) {
      rows.addAll(Arrays.stream(values).boxed().toList());
      filtered = new FilterList<>(rows, row -> row < RANGE / 2);
      shown = isWhole ? new SortedList<>(filtered, Comparator.<Integer>naturalOrder()) : filtered;
      shown.addListEventListener(change -> sink.accept(1));
      if (isWhole) {
        sum = Calculations.sumLongs(new FunctionList<>(filtered, Integer::longValue));
        sum.addPropertyChangeListener(change -> total = sum.getValue());
      }
    }

    @Override
    public void set(int row, int value) {
      rows.set(row, value);
    }

    @Override
    public void limit(int limit) {
      filtered.setMatcher(row -> row < limit);
    }

    @Override
    public List<Integer> shown() {
      return List.copyOf(shown);
    }

    @Override
    public long total() {
      return total;
    }
  }
}
