package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static signalj.Signals.liveList;
import static signalj.Signals.onClose;
import static signalj.Signals.reduce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import signalj.LiveGroup;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/** Random views of one list, each with a way to work out its content from a plain list. */
final class ViewStack {
  /** An element. */
  static final class Item {
    final int id;
    @Signal volatile int key;

    @Signal(distinct = true)
    boolean isEven = key % 2 == 0;

    @Signal(distinct = true)
    volatile int group;

    @Signal boolean isFaulty;

    Item(int id) {
      this.id = id;
    }

    Item checked() {
      if (isFaulty) {
        throw new Fault("item");
      }
      return this;
    }

    @Override
    public String toString() {
      return "#" + id;
    }
  }

  /** What a view holds: an item, and the text that mapping has added. */
  record Entry(Item item, String notes) {}

  /** A view, its expected content, and its entries joined by {@code reduce}. */
  static final class Level {
    final LiveList<Entry> live;
    final Supplier<List<Entry>> expected;
    @Signal final String joined;

    Level(LiveList<Entry> live, Supplier<List<Entry>> expected) {
      this.live = live;
      this.expected = expected;
      joined = reduce(live, "", Level::text, String::concat);
    }

    static String text(Entry entry) {
      return entry.item + "=" + entry.item.group + " ";
    }
  }

  final SignalList<Entry> list = new SignalList<>();
  final List<Entry> plain = new ArrayList<>();
  final List<Level> levels = new ArrayList<>(List.of(new Level(list, () -> plain)));

  /** What all the functions share. */
  @Signal volatile int limit = 5;

  /** The number of results of mapping whose scopes are open. */
  final AtomicInteger openResults = new AtomicInteger();

  void grow(Random random) {
    Level below = levels.get(random.nextInt(levels.size()));
    levels.add(
        switch (random.nextInt(15)) {
          case 0 -> filtered(below, entry -> entry.item.checked().key < limit);
          case 1 -> filtered(below, entry -> entry.item.isEven || entry.item.group == 1);
          case 2 -> sorted(below, Comparator.comparingInt(entry -> entry.item.key));
          case 3 ->
              sorted(
                  below,
                  Comparator.<Entry, Boolean>comparing(entry -> entry.item.isEven)
                      .thenComparing(entry -> entry.item.group));
          case 4 ->
              sorted(below, (a, b) -> a == b ? 0 : (a.item.key - b.item.key) * (limit % 3 - 1));
          case 5 -> checkedAndSorted(below);
          case 6 ->
              mapped(
                  below,
                  entry -> new Entry(entry.item.checked(), entry.notes + entry.item.isEven),
                  false);
          case 7 -> range(below);
          case 8 ->
              new Level(below.live.limit(3), () -> below.expected.get().stream().limit(3).toList());
          case 9 -> scanned(below);
          case 10 -> grouped(below, entry -> entry.item.checked().key % 4);
          case 11 ->
              grouped(below, entry -> entry.item.group == 0 ? null : entry.item.id % (limit + 1));
          case 12 -> flatMapped(below, levels.get(0));
          case 13 -> chosen(below, levels.get(random.nextInt(levels.size())));
          default ->
              mapped(below, entry -> new Entry(entry.item, entry.notes + entry.item.key), true);
        });
  }

  private static Level filtered(Level below, Predicate<Entry> test) {
    return new Level(
        below.live.filtered(test), () -> below.expected.get().stream().filter(test).toList());
  }

  private static Level sorted(Level below, Comparator<Entry> order) {
    return new Level(
        below.live.sorted(order), () -> below.expected.get().stream().sorted(order).toList());
  }

  /** Any sort of two or more compares each element at least once. */
  private static Level checkedAndSorted(Level below) {
    return sorted(below, Comparator.comparingInt(entry -> -entry.item.checked().group));
  }

  private Level range(Level below) {
    IntSupplier from = () -> limit * limit - 4;
    IntSupplier to = () -> limit % 2 == 0 ? 7 * limit : 90 - 9 * limit;
    return new Level(
        below.live.range(from, to),
        () ->
            below.expected.get().stream()
                .limit(to.getAsInt())
                .skip(Math.max(0, from.getAsInt()))
                .toList());
  }

  /** Its results often come back to what they were, which ends a change early. */
  private Level scanned(Level below) {
    Entry initial = new Entry(null, "0");
    BinaryOperator<Entry> step =
        (last, entry) ->
            new Entry(
                entry.item.checked(),
                "" + (Integer.parseInt(last.notes) * entry.item.key + limit / 5) % 4);
    return new Level(
        below.live.scanned(initial, step),
        () -> {
          Entry[] last = {initial};
          return below.expected.get().stream()
              .map(entry -> last[0] = step.apply(last[0], entry))
              .toList();
        });
  }

  private static Level grouped(Level below, Function<Entry, Integer> key) {
    return new Level(
        below.live.grouped(key).flatMapped(LiveGroup::items),
        () -> {
          Map<Integer, List<Entry>> groups = new LinkedHashMap<>();
          for (Entry entry : below.expected.get()) {
            groups.computeIfAbsent(key.apply(entry), unused -> new ArrayList<>()).add(entry);
          }
          return groups.values().stream().flatMap(List::stream).toList();
        });
  }

  /** A few elements stand for the start of the live list, and the others for plain ones. */
  private static Level flatMapped(Level below, Level first) {
    LiveList<Entry> start = first.live.limit(2);
    return new Level(
        below.live.flatMapped(
            entry -> entry.item.key == 0 ? start : Collections.nCopies(entry.item.group, entry)),
        () ->
            below.expected.get().stream()
                .flatMap(
                    entry ->
                        entry.item.key == 0
                            ? first.expected.get().stream().limit(2)
                            : Collections.nCopies(entry.item.group, entry).stream())
                .toList());
  }

  /** It switches between a live list and a plain one. */
  private Level chosen(Level live, Level copied) {
    UnaryOperator<List<Entry>> shuffle =
        all ->
            all.stream().sorted(Comparator.comparing(entry -> entry.item.id * limit % 5)).toList();
    return new Level(
        liveList(() -> limit % 2 == 0 ? live.live : shuffle.apply(copied.live)),
        () -> limit % 2 == 0 ? live.expected.get() : shuffle.apply(copied.expected.get()));
  }

  private Level mapped(Level below, Function<Entry, Entry> each, boolean opens) {
    Function<Entry, Entry> opening =
        entry -> {
          boolean[] isClosed = {false};
          openResults.incrementAndGet();
          onClose(
              () -> {
                assertFalse(isClosed[0]);
                isClosed[0] = true;
                openResults.decrementAndGet();
              });
          return each.apply(entry);
        };
    return new Level(
        below.live.mapped(opens ? opening : each),
        () -> below.expected.get().stream().map(each).toList());
  }
}
