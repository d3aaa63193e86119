package signalj.bench;

import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import signalj.LiveList;
import signalj.SignalList;
import signalj.bench.Table.Woven.Row;

/** Prints the heap that each row of a list or view retains. Each function reads one source. */
public final class ViewHeap {
  private static final int ROWS = 100_000;
  private static final List<Object> KEPT = new ArrayList<>();

  private ViewHeap() {}

  private static void print(String name, Supplier<Object> make) {
    long before = Heap.used();
    KEPT.add(make.get());
    System.out.println(name + " " + (double) (Heap.used() - before) / ROWS);
  }

  private static void ignore(Object unused) {}

  private static Object follow(LiveList<?> view) {
    return view.onEdit(ViewHeap::ignore);
  }

  public static void main(String[] args) {
    List<Row> rows = IntStream.range(0, ROWS).mapToObj(i -> new Row(i % 100)).toList();
    SignalList<Row> list = new SignalList<>(rows);
    KEPT.add(list);
    print("LIST", () -> new SignalList<>(rows));
    print(
        "SOURCE",
        () -> {
          rows.forEach(row -> subscribe(row.value, ViewHeap::ignore).close());
          return rows;
        });
    print("FILTERED", () -> follow(list.filtered(row -> row.value >= 0)));
    print("SORTED", () -> follow(list.sorted(Comparator.comparingInt(row -> row.value))));
    print("MAPPED", () -> follow(list.mapped(row -> row.value)));
    print(
        "REDUCE", () -> subscribe(reduce(list, 0, row -> row.value, Math::max), ViewHeap::ignore));
  }
}
