package signalj.bench;

import java.util.function.IntConsumer;

/** Plain Java that knows the whole network: the floor, and the right answer. */
final class HandWritten implements Library {
  private static final class Cell {
    int value;
  }

  private static Cell[] cells(int count) {
    Cell[] cells = new Cell[count];
    for (int i = 0; i < count; i++) {
      cells[i] = new Cell();
    }
    return cells;
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    Cell a = new Cell();
    return value -> {
      a.value = value;
      for (int i = 0; i < size; i++) {
        sink.accept(a.value);
      }
    };
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    Cell a = new Cell();
    return value -> {
      a.value = value;
      for (int i = 0; i < size; i++) {
        sink.accept((a.value + 1) + (a.value * 2));
      }
    };
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    Cell[] links = cells(size + 1);
    return value -> {
      links[0].value = value;
      for (int i = 1; i <= size; i++) {
        links[i].value = links[i - 1].value + 1;
      }
      sink.accept(links[size].value);
    };
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    Cell[] leaves = cells(size);
    return value -> {
      for (int i = 0; i < size; i++) {
        leaves[i].value = value + i;
        sink.accept(leaves[i].value);
      }
    };
  }

  @Override
  public IntConsumer layers(int size, Sink sink) {
    int[][] layers = new int[size][4];
    return value -> {
      int[] before = {value, value + 1, value + 2, value + 3};
      for (int[] layer : layers) {
        layer[0] = before[1];
        layer[1] = before[0] - before[2];
        layer[2] = before[1] + before[3];
        layer[3] = before[2];
        before = layer;
      }
      sink.accept(before[0] + before[1] + before[2] + before[3]);
    };
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    Cell[] tabs = cells(TABS);
    for (int i = 0; i < TABS; i++) {
      tabs[i].value = Library.tabValue(i);
    }
    return value -> {
      for (int i = 0; i < size; i++) {
        sink.accept(tabs[value & (TABS - 1)].value);
      }
    };
  }

  /** Evaluates every cell, and reports the watched ones that have changed. */
  @Override
  public IntConsumer caches(Grid grid, Sink sink) {
    int[][] values = new int[grid.layers.length + 1][];
    values[0] = new int[grid.sources];
    for (int i = 0; i < grid.layers.length; i++) {
      values[i + 1] = new int[grid.layers[i].length];
    }
    int[] last = values[grid.layers.length];
    int[] reported = new int[last.length];
    IntConsumer update =
        value -> {
          values[0][grid.sourceFor(value)] = value;
          for (int i = 0; i < grid.layers.length; i++) {
            evaluate(grid.layers[i], values[i], values[i + 1], sink);
          }
          for (int i = 0; i < last.length; i += Grid.WATCH_EVERY) {
            if (reported[i] != last[i]) {
              reported[i] = last[i];
              sink.accept(last[i]);
            }
          }
        };
    update.accept(0);
    return update;
  }

  private static void evaluate(Grid.Cell[] layer, int[] before, int[] values, Sink sink) {
    for (int i = 0; i < layer.length; i++) {
      Grid.Cell cell = layer[i];
      int key = before[cell.key()];
      values[i] =
          sink.evaluate(cell.salt(), key, before[Grid.isEven(key) ? cell.even() : cell.odd()]);
    }
  }

  @Override
  public IntConsumer subscribeToSource(int size, Sink sink) {
    return handler(size, sink);
  }

  /** The other term stays 0. */
  @Override
  public IntConsumer subscribeToSum(int size, Sink sink) {
    return handler(size, sink);
  }
}
