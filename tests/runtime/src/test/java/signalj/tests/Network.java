package signalj.tests;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import signalj.tests.Cells.Cell;

/** A random network, built twice: of woven cells, and in the model. */
final class Network {
  /** A cell, and its node in the model. */
  record Pair(Cell cell, int node) {}

  /** A source: how to assign it in the model and in woven code, and its node. */
  record Assignable(IntConsumer inModel, IntConsumer woven, int node) {}

  final Model model = new Model();
  final Evaluations evaluations = new Evaluations();
  final List<Pair> pairs = new ArrayList<>();
  final List<Assignable> sources = new ArrayList<>();

  /** They would count the updates that a batch may or may not make. */
  final boolean hasOperators;

  private final List<Pair> inputs = new ArrayList<>();
  private final List<Pair> named = new ArrayList<>();
  private final BitSet throwing = new BitSet();
  private final Random random;
  private final Set<Feature> features;

  Network(Random random, Set<Feature> features) {
    this.features = features;
    this.random = random;
    boolean hasGates =
        features.contains(Feature.DISTINCT) || features.contains(Feature.COLLECTIONS);
    hasOperators = !hasGates || random.nextBoolean();
    pairs.add(input());
  }

  <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }

  void grow() {
    Pair a = any(pairs);
    Pair b = any(pairs);
    Pair c = any(pairs);
    boolean caches = features.contains(Feature.CACHES);
    boolean failures = features.contains(Feature.FAILURES);
    if (features.contains(Feature.DISTINCT) && random.nextInt(3) == 0) {
      pairs.add(distinct(c, a, b, caches && random.nextBoolean()));
      return;
    }
    if (features.contains(Feature.COLLECTIONS) && random.nextInt(6) == 0) {
      pairs.add(collection());
      return;
    }
    int kind = random.nextInt(26);
    pairs.add(
        switch (!hasOperators && (kind == 11 || kind == 12 || kind > 22) ? 8 : kind) {
          case 0, 1 -> input();
          case 2 -> diamond();
          case 3 -> echo();
          case 4, 5 -> switcher();
          case 6 -> add(a, b);
          case 7 -> choose(c, a, b, false);
          case 8, 9, 10 -> choose(c, a, b, caches);
          case 11 -> or(reliable(a), reliable(b));
          case 12 -> when(working(a), reliable(c));
          case 13, 14 -> named();
          case 15 -> namedChoice();
          case 16 -> twice();
          case 17, 18 -> guard(c, a, b, caches);
          case 19 -> failures ? fussy(a, b) : add(a, b);
          case 20 -> failures ? ratio() : input();
          case 21, 22 -> features.contains(Feature.CYCLES) ? loop() : switcher();
          default -> accumulator(working(a), random.nextInt(3));
        });
  }

  /** Adds a switch, whose source is then the last one. */
  Pair growSwitch() {
    return added(random.nextBoolean() ? echo() : switcher());
  }

  Pair growCacheOver(Pair in) {
    return added(choose(in, in, any(inputs), true));
  }

  void growSumOf(Pair in) {
    pairs.add(hasOperators ? accumulator(working(in), 0) : add(in, in));
  }

  private Pair added(Pair pair) {
    pairs.add(pair);
    return pair;
  }

  /** It is open what comes of starting an operator on an input that throws. */
  private Pair working(Pair wanted) {
    return model.outcome(wanted.node).failed() ? any(inputs) : wanted;
  }

  /** It is open what comes of a condition that throws, or of one of two inputs. */
  private Pair reliable(Pair wanted) {
    boolean risky =
        throwing.get(wanted.node) || model.possibleBelow(wanted.node).intersects(throwing);
    return risky ? any(inputs) : wanted;
  }

  /** Adds a source that is assigned a number below the bound. */
  private int source(int bound, IntConsumer woven) {
    int[] box = {0};
    int node = model.source(box);
    sources.add(new Assignable(n -> box[0] = n % bound, n -> woven.accept(n % bound), node));
    return node;
  }

  private Runnable counter(int node, boolean cached) {
    return cached ? () -> evaluations.ofCache(node) : () -> evaluations.ofComposite(node);
  }

  private Pair add(Pair a, Pair b) {
    int node =
        model.composite(read -> read.applyAsInt(a.node) + read.applyAsInt(b.node), a.node, b.node);
    return new Pair(Cells.add(a.cell, b.cell, counter(node, false)), node);
  }

  private static Model.Formula choice(int condition, int even, int odd) {
    return read -> read.applyAsInt(read.applyAsInt(condition) % 2 == 0 ? even : odd);
  }

  private Pair choose(Pair c, Pair a, Pair b, boolean cached) {
    int node = model.composite(choice(c.node, a.node, b.node), c.node, a.node, b.node);
    Runnable counter = counter(node, cached);
    return new Pair(
        cached
            ? Cells.cachedChoose(c.cell, a.cell, b.cell, counter)
            : Cells.choose(c.cell, a.cell, b.cell, counter),
        node);
  }

  private Pair distinct(Pair c, Pair a, Pair b, boolean cached) {
    if (random.nextInt(3) == 0) {
      Gates.Input cell = new Gates.Input();
      int source = model.distinct(source(3, number -> cell.value = number));
      return random.nextBoolean()
          ? new Pair(cell, source)
          : new Pair(cell.plusOne(), model.composite(read -> read.applyAsInt(source) + 1, source));
    }
    Model.Formula choice = choice(c.node, a.node, b.node);
    int node =
        model.distinct(model.composite(read -> choice.evaluate(read) % 3, c.node, a.node, b.node));
    Runnable counter = counter(node, cached);
    IntSupplier formula =
        () -> {
          int value = (c.cell.get() % 2 == 0 ? a.cell.get() : b.cell.get()) % 3;
          counter.run();
          return value;
        };
    return new Pair(cached ? Gates.cached(formula) : Gates.plain(formula), node);
  }

  /**
   * A digest of a collection of earlier cells. It is open which failure a view would meet first.
   */
  private Pair collection() {
    List<Pair> members = pairs.stream().map(this::reliable).toList();
    List<Pair> plain = new ArrayList<>();
    Gates.Shelf shelf = new Gates.Shelf(random.nextInt(3));
    int edits = model.source(new int[1]);
    sources.add(
        new Assignable(
            number -> Gates.edit(plain, number, members::get, members.size()),
            number -> shelf.edit(number, i -> members.get(i).cell, members.size()),
            edits));
    Model.Formula formula =
        read ->
            read.applyAsInt(edits)
                + shelf.expected(plain.stream().map(pair -> read.applyAsInt(pair.node)).toList());
    return new Pair(
        shelf,
        model.distinct(model.composite(formula, members.stream().mapToInt(Pair::node).toArray())));
  }

  private Pair guard(Pair c, Pair guarded, Pair other, boolean caches) {
    boolean innerCached = caches && random.nextBoolean();
    boolean outerCached = caches && random.nextBoolean();
    int inner = model.composite(read -> read.applyAsInt(guarded.node), guarded.node);
    Model.Formula formula =
        read -> read.applyAsInt(read.applyAsInt(c.node) % 2 == 1 ? inner : other.node);
    int outer = model.naming(inner, formula, c.node, other.node);
    Function<Guards.Parts, Cell> kind =
        innerCached
            ? (outerCached ? Guards::cachedLocals : Guards::plainOverCache)
            : (outerCached ? Guards::cacheOverPlain : Guards::plainLocals);
    Guards.Tag innerTag = new Guards.Tag(counter(inner, innerCached));
    Guards.Tag outerTag = new Guards.Tag(counter(outer, outerCached));
    return new Pair(
        kind.apply(new Guards.Parts(c.cell, guarded.cell, other.cell, innerTag, outerTag)), outer);
  }

  private Pair fussy(Pair in, Pair after) {
    String label = "definition " + pairs.size();
    Model.Formula formula =
        read -> Cells.refuseSome(read.applyAsInt(in.node), label) + read.applyAsInt(after.node);
    return risky(
        Cells.fussy(in.cell, after.cell, label), model.composite(formula, in.node, after.node));
  }

  private Pair ratio() {
    Pair a = any(inputs);
    Pair b = any(inputs);
    Model.Formula formula = read -> 60 / read.applyAsInt(a.node) + read.applyAsInt(b.node);
    return risky(
        new Cells.Ratio((Cells.Input) a.cell, (Cells.Input) b.cell), model.composite(formula));
  }

  /** A switch that may also point at itself and at later cells. */
  private Pair loop() {
    Pair[] target = {pairs.get(0)};
    Cells.Switch cell = new Cells.Switch(target[0].cell);
    int which = model.source(new int[1]);
    int node = model.composite(read -> read.applyAsInt(which) + read.applyAsInt(target[0].node));
    IntConsumer inModel =
        number -> {
          Pair wanted = pairs.get(number % pairs.size());
          target[0] = model.allowRead(node, wanted.node) ? wanted : pairs.get(0);
        };
    sources.add(new Assignable(inModel, unused -> cell.target = target[0].cell, which));
    return risky(cell, node);
  }

  private Pair risky(Cell cell, int node) {
    throwing.set(node);
    return new Pair(cell, node);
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
        choice(c.node, a.node, b.node));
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
    Model.Formula formula = read -> read.applyAsInt(targets.get(read.applyAsInt(which)).node);
    return new Pair(
        cell, model.composite(formula, targets.stream().mapToInt(Pair::node).toArray()));
  }

  private Pair or(Pair a, Pair b) {
    int[] state = {model.value(a.node)};
    Model.Step step =
        change -> {
          state[0] = model.value(change.updated.get(a.node) ? a.node : b.node);
          return true;
        };
    int node = model.operator(Model.setOf(a.node, b.node), step, () -> state[0]);
    return new Pair(new Cells.Operator(a.cell, b.cell), node);
  }

  private Pair when(Pair in, Pair condition) {
    int[] state = {7};
    Model.Step step =
        change -> {
          boolean open = model.value(condition.node) % 2 == 0;
          if (!open && model.outcome(in.node).failed()) {
            change.possibleFailures.add(model.outcome(in.node).failure());
          }
          state[0] = open ? model.value(in.node) : state[0];
          return open;
        };
    step.take(new Model.Change());
    return over(in, new Cells.Operator(in.cell, condition.cell, 7), step, state, condition.node);
  }

  /**
   * A sum, a last, or a fold with a count. The state is the value, then what else is remembered.
   */
  private Pair accumulator(Pair in, int kind) {
    int[] state = {kind == 0 ? 0 : 5, kind == 1 ? model.value(in.node) : 5, 0};
    Model.Step step =
        change -> {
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
            ? sumOf(in.cell)
            : kind == 1 ? new Cells.Operator(in.cell, 5) : new Cells.Operator(5, in.cell);
    return over(in, cell, step, state);
  }

  private static Cell sumOf(Cell in) {
    if (in instanceof Cells.Switch direct) {
      return new Cells.Operator(direct);
    }
    return in instanceof Cells.Echo direct ? new Cells.Operator(direct) : new Cells.Operator(in);
  }

  private Pair over(Pair in, Cell cell, Model.Step step, int[] state, int... alsoRead) {
    return new Pair(cell, model.operator(Model.setOf(in.node), step, () -> state[0], alsoRead));
  }
}
