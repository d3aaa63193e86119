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
  public IntConsumer handler(Sink sink) {
    Cell a = new Cell();
    return value -> {
      a.value = value;
      sink.accept(a.value);
    };
  }

  @Override
  public IntConsumer diamond(Sink sink) {
    Cell a = new Cell();
    return value -> {
      a.value = value;
      sink.accept((a.value + 1) + (a.value * 2));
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
}
