package signalj.bench;

import static signalj.Signals.liveList;

import ca.odell.glazedlists.BasicEventList;
import ca.odell.glazedlists.CollectionList;
import ca.odell.glazedlists.EventList;
import ca.odell.glazedlists.GroupingList;
import ca.odell.glazedlists.RangeList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import signalj.LiveList;
import signalj.SignalList;
import signalj.SignalMap;

/**
 * Times the replacement of one element under each view. Each line has the view, the elements, and
 * the best microseconds of SignalJ and of Glazed Lists, or 0 where that has no such view.
 */
public final class ViewEdits {
  private static final int EDITS = 2_000;
  private static final long NANOS = 1_200_000_000L;
  private static final int GROUPS = 100;
  private static final Sink SINK = new Sink();

  private ViewEdits() {}

  private static double best(IntConsumer edit) {
    SplittableRandom random = new SplittableRandom(1);
    long best = Long.MAX_VALUE;
    long deadline = System.nanoTime() + NANOS;
    while (System.nanoTime() < deadline) {
      long start = System.nanoTime();
      for (int i = 0; i < EDITS; i++) {
        edit.accept(random.nextInt(Integer.MAX_VALUE));
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e3 / EDITS;
  }

  private static List<Integer> numbers(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static void follow(LiveList<?> view) {
    view.onEdit(edits -> SINK.accept(edits.size()));
  }

  /** It edits one of so many last elements. */
  private static double ours(int size, int last, Function<SignalList<Integer>, LiveList<?>> view) {
    SignalList<Integer> list = new SignalList<>(numbers(size));
    follow(view.apply(list));
    return best(number -> list.set(size - 1 - number % last, number / 7));
  }

  private static double glazed(int size, Function<EventList<Integer>, EventList<?>> view) {
    EventList<Integer> list = new BasicEventList<>();
    list.addAll(numbers(size));
    view.apply(list).addListEventListener(change -> SINK.accept(1));
    return best(number -> list.set(size - 1 - number % size, number / 7));
  }

  private static EventList<Integer> firstHalf(EventList<Integer> list) {
    RangeList<Integer> range = new RangeList<>(list);
    range.setHeadRange(0, list.size() / 2);
    return range;
  }

  private static double valuesOfMap(int size) {
    SignalMap<Integer, Integer> map = new SignalMap<>();
    numbers(size).forEach(key -> map.put(key, key));
    follow(map.liveValues());
    return best(number -> map.put(number % size, number));
  }

  private static void print(String view, int size, double ours, double theirs) {
    System.out.println(view + " " + size + " " + ours + " " + theirs);
  }

  /** The arguments are the numbers of elements. */
  public static void main(String[] sizes) {
    for (String text : sizes) {
      int size = Integer.parseInt(text);
      print(
          "grouped",
          size,
          ours(size, size, list -> list.grouped(number -> number % GROUPS)),
          glazed(
              size,
              list ->
                  new GroupingList<>(list, Comparator.comparingInt(number -> number % GROUPS))));
      print(
          "limit",
          size,
          ours(size, size, list -> list.limit(size / 2)),
          glazed(size, ViewEdits::firstHalf));
      print(
          "flatMapped",
          size,
          ours(size, size, list -> list.flatMapped(number -> List.of(number, -number))),
          glazed(
              size,
              list ->
                  new CollectionList<Integer, Integer>(list, number -> List.of(number, -number))));
      print(
          "scanned",
          size,
          ours(size, 10, list -> list.scanned(0L, (sum, number) -> sum + number)),
          0);
      print("liveList", size, ours(size, size, list -> liveList(() -> list)), 0);
      print("liveValues", size, valuesOfMap(size), 0);
    }
  }
}
