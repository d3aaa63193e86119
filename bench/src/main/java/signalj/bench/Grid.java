package signalj.bench;

import java.util.ArrayList;
import java.util.List;

/**
 * The layout of layers of caches. Each reads a key from the layer before, and by its parity one of
 * two other cells there. An update assigns one source, and effects watch part of the last layer.
 * {@code grid.mjs} makes the same layouts.
 */
final class Grid {
  static final int WATCH_EVERY = 3;

  /** How far to the side a cell's inputs may lie. */
  private static final int REACH = 3;

  /** Positions in the layer before. A cell that does not choose has one position twice. */
  record Cell(int salt, int key, int even, int odd) {}

  /** Makes a library's cache from its inputs. */
  interface Maker<T> {
    T make(int salt, T key, T even, T odd);
  }

  final int sources;
  final Cell[][] layers;

  private int seed = 1;

  private Grid(int sources, int width, int depth, int percentChoosing) {
    this.sources = sources;
    layers = new Cell[depth][width];
    int before = sources;
    for (Cell[] layer : layers) {
      for (int i = 0; i < width; i++) {
        int step = random(REACH);
        int otherStep = random(100) < percentChoosing ? (step + 1) % REACH : step;
        layer[i] =
            new Cell(
                random(1 << 20), i % before, (i + 1 + step) % before, (i + 1 + otherStep) % before);
      }
      before = width;
    }
  }

  static Grid wide(int width) {
    return new Grid(16, width, 5, 50);
  }

  static Grid deep(int depth) {
    return new Grid(4, 5, depth, 25);
  }

  private int random(int bound) {
    seed = seed * 1664525 + 1013904223;
    return (seed >>> 8) % bound;
  }

  /** The number of sources is a power of two. */
  int sourceFor(int update) {
    return update & (sources - 1);
  }

  /** Builds all layers on the sources, and gives the cells to watch. */
  <T> List<T> build(List<T> inputs, Maker<T> maker) {
    List<T> before = inputs;
    for (Cell[] layer : layers) {
      List<T> made = new ArrayList<>();
      for (Cell cell : layer) {
        made.add(
            maker.make(
                cell.salt(),
                before.get(cell.key()),
                before.get(cell.even()),
                before.get(cell.odd())));
      }
      before = made;
    }
    List<T> watched = new ArrayList<>();
    for (int i = 0; i < before.size(); i += WATCH_EVERY) {
      watched.add(before.get(i));
    }
    return watched;
  }

  static boolean isEven(int key) {
    return (key & 1) == 0;
  }

  /**
   * A hash, so that new inputs give a new value and no library gains by stopping at equal ones. It
   * has 30 bits, which JavaScript engines keep unboxed.
   */
  static int mix(int salt, int key, int chosen) {
    return (((key + salt) * 0x2c1b3c6d + chosen) * 0x297a2d39) >>> 2;
  }
}
