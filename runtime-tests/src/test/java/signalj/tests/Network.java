package signalj.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import signalj.tests.Cells.Cell;

/** A random network, built twice: of woven cells, and in the model. */
final class Network {
  /** A cell, and its node in the model. */
  record Pair(Cell cell, int node) {}

  /** A source: how to assign it on both sides, and its node. */
  record Assignable(IntConsumer assign, int node) {}

  final Model model = new Model();
  final List<Pair> pairs = new ArrayList<>();
  final List<Assignable> sources = new ArrayList<>();
  private final List<Pair> inputs = new ArrayList<>();
  private final List<Pair> named = new ArrayList<>();
  private final Random random;

  Network(Random random) {
    this.random = random;
    pairs.add(input());
  }

  <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }

  void grow() {
    Pair a = any(pairs);
    Pair b = any(pairs);
    Pair c = any(pairs);
    Model.Formula choice =
        read -> read.applyAsInt(read.applyAsInt(c.node) % 2 == 0 ? a.node : b.node);
    Model.Formula both = read -> read.applyAsInt(a.node) + read.applyAsInt(b.node);
    pairs.add(
        switch (random.nextInt(17)) {
          case 0, 1 -> input();
          case 2 -> diamond();
          case 3 -> echo();
          case 4 -> switcher();
          case 5 -> new Pair(Cells.add(a.cell, b.cell), model.composite(both));
          case 6 -> new Pair(Cells.choose(c.cell, a.cell, b.cell), model.composite(choice));
          case 7 -> new Pair(Cells.cachedChoose(c.cell, a.cell, b.cell), model.composite(choice));
          case 8 -> or(a, b, both);
          case 9 -> when(a, c);
          case 10, 11 -> named();
          case 12 -> namedChoice();
          case 13 -> twice();
          default -> accumulator(a);
        });
  }

  /** Adds a source that is assigned a number below the bound. */
  private int source(int bound, IntConsumer woven) {
    int[] box = {0};
    int node = model.source(box);
    IntConsumer assign =
        number -> {
          box[0] = number % bound;
          woven.accept(box[0]);
        };
    sources.add(new Assignable(assign, node));
    return node;
  }

  private Pair input() {
    Cells.Input cell = new Cells.Input();
    Pair pair = new Pair(cell, source(10, number -> cell.value = number));
    inputs.add(pair);
    return pair;
  }

  private Pair diamond() {
    Cells.Diamond cell = new Cells.Diamond();
    int source = source(10, number -> cell.source = number);
    return new Pair(cell, model.composite(read -> 3 * read.applyAsInt(source) + 1));
  }

  private Pair echo() {
    List<Pair> targets = List.copyOf(inputs);
    Cells.Echo cell = new Cells.Echo((Cells.Input) targets.get(0).cell);
    int which = source(targets.size(), i -> cell.target = (Cells.Input) targets.get(i).cell);
    return new Pair(
        cell,
        model.composite(read -> read.applyAsInt(targets.get(read.applyAsInt(which)).node) + 3));
  }

  private Pair named() {
    Pair in = any(inputs);
    Pair before = named.isEmpty() ? null : any(named);
    return remember(
        new Cells.Named((Cells.Input) in.cell, before == null ? null : (Cells.Named) before.cell),
        read -> read.applyAsInt(in.node) + (before == null ? 0 : read.applyAsInt(before.node)));
  }

  private Pair namedChoice() {
    Pair c = any(inputs);
    Pair a = any(inputs);
    Pair b = any(inputs);
    return remember(
        new Cells.Named((Cells.Input) c.cell, (Cells.Input) a.cell, (Cells.Input) b.cell),
        read -> read.applyAsInt(read.applyAsInt(c.node) % 2 == 0 ? a.node : b.node));
  }

  private Pair remember(Cells.Named cell, Model.Formula formula) {
    Pair pair = new Pair(cell, model.composite(formula));
    named.add(pair);
    return pair;
  }

  private Pair twice() {
    Pair in = any(inputs);
    return new Pair(
        new Cells.Twice((Cells.Input) in.cell),
        model.composite(read -> 2 * read.applyAsInt(in.node)));
  }

  private Pair switcher() {
    List<Pair> targets = List.copyOf(pairs);
    Cells.Switch cell = new Cells.Switch(targets.get(0).cell);
    int which = source(targets.size(), i -> cell.target = targets.get(i).cell);
    return new Pair(
        cell, model.composite(read -> read.applyAsInt(targets.get(read.applyAsInt(which)).node)));
  }

  private Pair or(Pair a, Pair b, Model.Formula both) {
    int[] state = {model.value(a.node)};
    Model.Step step =
        updated -> {
          state[0] = model.value(updated.get(a.node) ? a.node : b.node);
          return true;
        };
    return new Pair(new Cells.Operator(a.cell, b.cell), model.operator(both, step, () -> state[0]));
  }

  private Pair when(Pair in, Pair condition) {
    int[] state = {7};
    Model.Step step =
        updated -> {
          boolean open = model.value(condition.node) % 2 == 0;
          state[0] = open ? model.value(in.node) : state[0];
          return open;
        };
    step.take(null);
    return over(in, new Cells.Operator(in.cell, condition.cell, 7), step, state);
  }

  /**
   * A sum, a last, or a fold with a count. The state is the value, then what else is remembered.
   */
  private Pair accumulator(Pair in) {
    int kind = random.nextInt(3);
    int[] state = {kind == 0 ? 0 : 5, kind == 1 ? model.value(in.node) : 5, 0};
    Model.Step step =
        updated -> {
          int next = model.value(in.node);
          if (kind == 0) {
            state[0] += next;
          } else if (kind == 1) {
            state[0] = state[1];
            state[1] = next;
          } else {
            state[1] = state[1] * 3 + next;
            state[0] = state[1] + ++state[2];
          }
          return true;
        };
    Cell cell =
        kind == 0
            ? new Cells.Operator(in.cell)
            : kind == 1 ? new Cells.Operator(in.cell, 5) : new Cells.Operator(5, in.cell);
    return over(in, cell, step, state);
  }

  private Pair over(Pair in, Cell cell, Model.Step step, int[] state) {
    return new Pair(cell, model.operator(read -> read.applyAsInt(in.node), step, () -> state[0]));
  }
}
