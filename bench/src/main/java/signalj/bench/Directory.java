package signalj.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.Observable;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/**
 * Times what a user does to a whole table of people: load it, type in a search box, clear that, and
 * click a header. Each line has the work, the rows, and the best microseconds of SignalJ and
 * JavaFX.
 */
public final class Directory {
  private static final Sink SINK = new Sink();

  private record Person(String name, int age) {}

  private interface Screen {
    void search(String text);

    void sortByName();

    List<String> names();
  }

  private static final class Woven implements Screen {
    private static final class Row {
      @Signal String name;
      @Signal int age;
    }

    private final SignalList<Row> rows = new SignalList<>();
    @Signal private String text = "";

    @Signal(Signal.Kind.SOURCE)
    private Comparator<Row> order = Comparator.comparingInt(Woven::ageOf);

    private final LiveList<Row> shown =
        rows.filtered(row -> row.name.startsWith(text)).sorted((a, b) -> order.compare(a, b));

    Woven(List<Person> people) {
      shown.onEdit(edits -> SINK.accept(edits.size()));
      rows.addAll(people.stream().map(Woven::rowOf).toList());
    }

    private static Row rowOf(Person person) {
      Row row = new Row();
      row.name = person.name();
      row.age = person.age();
      return row;
    }

    private static int ageOf(Row row) {
      return row.age;
    }

    @Override
    public void search(String typed) {
      text = typed;
    }

    @Override
    public void sortByName() {
      order = Comparator.comparing(row -> row.name);
    }

    @Override
    public List<String> names() {
      return shown.stream().map(row -> row.name).toList();
    }
  }

  private static final class Fx implements Screen {
    private record FxRow(StringProperty name, IntegerProperty age) {}

    private final ObservableList<FxRow> rows =
        FXCollections.observableArrayList(row -> new Observable[] {row.name(), row.age()});
    private final FilteredList<FxRow> filtered =
        rows.filtered(row -> row.name().get().startsWith(""));
    private final SortedList<FxRow> shown =
        filtered.sorted(Comparator.comparingInt(row -> row.age().get()));

    Fx(List<Person> people) {
      shown.addListener((ListChangeListener<FxRow>) change -> SINK.accept(1));
      rows.addAll(people.stream().map(Fx::rowOf).toList());
    }

    private static FxRow rowOf(Person person) {
      return new FxRow(
          new SimpleStringProperty(person.name()), new SimpleIntegerProperty(person.age()));
    }

    @Override
    public void search(String typed) {
      filtered.setPredicate(row -> row.name().get().startsWith(typed));
    }

    @Override
    public void sortByName() {
      shown.setComparator(Comparator.comparing(row -> row.name().get()));
    }

    @Override
    public List<String> names() {
      return shown.stream().map(row -> row.name().get()).toList();
    }
  }

  private Directory() {}

  private static void time(Map<String, Long> best, String work, Runnable task) {
    long start = System.nanoTime();
    task.run();
    best.merge(work, System.nanoTime() - start, Math::min);
  }

  private static List<String> use(Map<String, Long> best, Supplier<Screen> load) {
    Screen[] screen = new Screen[1];
    time(best, "load", () -> screen[0] = load.get());
    time(best, "narrow", () -> screen[0].search("7"));
    time(best, "widen", () -> screen[0].search(""));
    time(best, "sort", screen[0]::sortByName);
    return screen[0].names();
  }

  /** The arguments are the numbers of rows. */
  public static void main(String[] sizes) {
    for (String size : sizes) {
      SplittableRandom random = new SplittableRandom(1);
      List<Person> people =
          IntStream.range(0, Integer.parseInt(size))
              .mapToObj(
                  i -> new Person(random.nextInt(10) + "-" + random.nextInt(), random.nextInt(90)))
              .toList();
      Map<String, Long> ours = new TreeMap<>();
      Map<String, Long> theirs = new TreeMap<>();
      for (int round = 0; round < 3 + 600_000 / people.size(); round++) {
        if (!use(ours, () -> new Woven(people)).equals(use(theirs, () -> new Fx(people)))) {
          throw new IllegalStateException("the tables differ");
        }
      }
      ours.forEach(
          (work, nanos) ->
              System.out.println(
                  String.join(" ", work, size, "" + nanos / 1e3, "" + theirs.get(work) / 1e3)));
    }
  }
}
