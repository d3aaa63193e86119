package signalj.tests;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.Subscription;
import signalj.tests.Cells.Cell;

/** The building blocks of random networks that may hold an update back. */
final class Gates {
  private Gates() {}

  static final class Input implements Cell {
    @Signal(distinct = true)
    int value;

    @Signal int next = value + 1;

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }

    Cell plusOne() {
      return new Cells.Local(() -> next, handler -> subscribe(next, handler));
    }
  }

  static Cell plain(IntSupplier formula) {
    @Signal(value = COMPOSITE, distinct = true)
    int value = formula.getAsInt();
    return new Cells.Local(() -> value, handler -> subscribe(value, handler));
  }

  static Cell cached(IntSupplier formula) {
    return new Cell() {
      @Signal(value = CACHED, distinct = true)
      int value = formula.getAsInt();

      @Override
      public int get() {
        return value;
      }

      @Override
      public Subscription follow(Consumer<Integer> handler) {
        return subscribe(value, handler);
      }
    };
  }

  /** Makes the same edit of any list. */
  static <E> void edit(List<E> list, int number, IntFunction<E> member, int members) {
    int size = list.size();
    if (size == 0 || (size < 7 && number % 7 < 4)) {
      list.add(number / 7 % (size + 1), member.apply(number / 3 % members));
    } else if (number % 7 == 4) {
      list.set(number / 7 % size, member.apply(number / 3 % members));
    } else {
      list.remove(number / 7 % size);
    }
  }

  /** A list of cells, and a digest of it in one of three ways. */
  static final class Shelf implements Cell {
    private final int way;
    private final SignalList<Cell> cells = new SignalList<>();
    private final LiveList<Integer> values =
        cells
            .filtered(cell -> cell.get() % 4 != 1)
            .sorted(Comparator.comparingInt(Cell::get))
            .mapped(Cell::get);

    @Signal int sum = reduce(cells, 0, Cell::get, Integer::sum);
    @Signal int highest = reduce(values, 0, number -> number, Math::max);

    @Signal(distinct = true)
    int value = digest();

    Shelf(int way) {
      this.way = way;
    }

    private int digest() {
      return Math.floorMod(
          way == 0 ? values.hashCode() : way == 1 ? sum : highest + values.size(), 11);
    }

    int expected(List<Integer> all) {
      List<Integer> shown = all.stream().filter(number -> number % 4 != 1).sorted().toList();
      int most = shown.stream().reduce(0, Math::max);
      return Math.floorMod(
          way == 0
              ? shown.hashCode()
              : way == 1 ? all.stream().reduce(0, Integer::sum) : most + shown.size(),
          11);
    }

    void edit(int number, IntFunction<Cell> member, int members) {
      Gates.edit(cells, number, member, members);
    }

    @Override
    public int get() {
      return value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return subscribe(value, handler);
    }
  }
}
