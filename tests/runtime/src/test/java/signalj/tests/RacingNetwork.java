package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import signalj.Signal;
import signalj.Subscription;
import signalj.tests.Cells.Cell;
import signalj.tests.Cells.Local;

/** A small acyclic network whose edges move, with what threads may do to it, and its audit. */
final class RacingNetwork {
  private static final class Source implements Cell {
    private final boolean isDistinct;
    @Signal volatile int value;

    @Signal(distinct = true)
    volatile int distinct;

    Source(boolean isDistinct) {
      this.isDistinct = isDistinct;
    }

    /** A distinct one has few values, so that it often returns to an earlier one. */
    void set(int number) {
      if (isDistinct) {
        distinct = number % 3;
      } else {
        value = number;
      }
    }

    @Override
    public int get() {
      return isDistinct ? distinct : value;
    }

    @Override
    public Subscription follow(Consumer<Integer> handler) {
      return isDistinct ? subscribe(distinct, handler) : subscribe(value, handler);
    }
  }

  /** Both the runtime and the model evaluate it, each with its way to read a cell by index. */
  private interface Formula {
    int evaluate(IntUnaryOperator read);
  }

  private record Choice(int selector, int ifEven, int ifOdd) implements Formula {
    @Override
    public int evaluate(IntUnaryOperator read) {
      int selection = read.applyAsInt(selector);
      return selection + 31 * read.applyAsInt(selection % 2 == 0 ? ifEven : ifOdd);
    }
  }

  /** A subscription or an effect, with the values that it has got. */
  private static final class Observer {
    final Queue<Integer> calls = new ConcurrentLinkedQueue<>();
    final String name;
    final Formula formula;
    Subscription subscription;
    volatile boolean closed;
    boolean isEffect;
    private final AtomicInteger inProgress = new AtomicInteger();

    Observer(String name, Formula formula) {
      this.name = name;
      this.formula = formula;
    }

    void call(IntSupplier value) {
      assertEquals(1, inProgress.incrementAndGet(), () -> "calls in progress of the " + name);
      calls.add(value.getAsInt());
      inProgress.decrementAndGet();
    }

    /** Calls are in order, so the last has the last values. A subscription may have had none. */
    void auditLastCall(IntUnaryOperator expected) {
      List<Integer> all = List.copyOf(calls);
      int value = formula.evaluate(expected);
      assertTrue(
          closed || (all.isEmpty() ? !isEffect : all.get(all.size() - 1) == value),
          () -> name + " saw " + all + ", and not " + value);
    }
  }

  private final List<Source> sources = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();

  /** The sources, and then a composite for each choice. */
  private final List<Cell> cells = new ArrayList<>();

  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private final BitSet distinct = new BitSet();
  private boolean racing;

  RacingNetwork(SplittableRandom random) {
    boolean hasGates = random.nextBoolean();
    for (int left = random.nextInt(2, 6); left > 0; left--) {
      distinct.set(sources.size(), hasGates && random.nextBoolean());
      sources.add(new Source(distinct.get(sources.size())));
    }
    cells.addAll(sources);
    for (int left = random.nextInt(2, 8); left > 0; left--) {
      Choice choice = anyChoice(random);
      IntSupplier definition = () -> choice.evaluate(this::readAndDawdle);
      choices.add(choice);
      if (hasGates && random.nextBoolean()) {
        distinct.set(cells.size());
        IntSupplier coarse = () -> definition.getAsInt() % 3;
        cells.add(random.nextBoolean() ? Gates.cached(coarse) : Gates.plain(coarse));
      } else {
        cells.add(random.nextBoolean() ? cached(definition) : plain(definition));
      }
    }
  }

  private static Cell plain(IntSupplier definition) {
    @Signal(COMPOSITE)
    int value = definition.getAsInt();
    return new Local(() -> value, handler -> subscribe(value, handler));
  }

  private static Cell cached(IntSupplier definition) {
    @Signal(CACHED)
    int value = definition.getAsInt();
    return new Local(() -> value, handler -> subscribe(value, handler));
  }

  void setRacing(boolean racing) {
    this.racing = racing;
  }

  /** A nap lets other threads overtake an evaluation, even where they have no core of their own. */
  private int readAndDawdle(int cell) {
    int value = cells.get(cell).get();
    if (racing && ThreadLocalRandom.current().nextInt(8) == 0) {
      LockSupport.parkNanos(1);
    }
    return value;
  }

  private int anyCell(SplittableRandom random) {
    return random.nextInt(cells.size());
  }

  private Choice anyChoice(SplittableRandom random) {
    return new Choice(anyCell(random), anyCell(random), anyCell(random));
  }

  /** It checks no value, since the model cannot tell which update a racing call belongs to. */
  void act(SplittableRandom random) {
    int cell = anyCell(random);
    switch (random.nextInt(9)) {
      case 0, 1, 2 -> assignAny(random);
      case 3 -> batch(() -> assignSeveral(random));
      case 4, 5 -> readAndDawdle(cell);
      case 6 -> {
        Observer observer =
            new Observer("subscription to cell " + cell, read -> read.applyAsInt(cell));
        observer.subscription = cells.get(cell).follow(value -> observer.call(() -> value));
        observers.add(observer);
      }
      case 7 -> {
        Choice choice = anyChoice(random); // So an effect's own edges move too.
        Observer observer = new Observer("effect on " + choice, choice);
        observer.isEffect = true;
        observer.subscription =
            effect(() -> observer.call(() -> choice.evaluate(this::readAndDawdle)));
        observers.add(observer);
      }
      default -> closeAny(random);
    }
  }

  private void assignAny(SplittableRandom random) {
    sources.get(random.nextInt(sources.size())).set(random.nextInt(1000));
  }

  private void assignSeveral(SplittableRandom random) {
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      assignAny(random);
      if (random.nextBoolean()) {
        readAndDawdle(anyCell(random)); // It moves edges while the update is put off.
      }
    }
  }

  private void closeAny(SplittableRandom random) {
    int draw = random.nextInt(1000); // Always drawn, so that timing cannot change later actions.
    if (!observers.isEmpty()) {
      Observer observer = observers.get(draw % observers.size());
      observer.subscription.close();
      observer.closed = true;
    }
  }

  /** The model: it recomputes a cell from the sources. */
  private int expected(int cell) {
    if (cell < sources.size()) {
      return sources.get(cell).get();
    }
    int value = choices.get(cell - sources.size()).evaluate(this::expected);
    return distinct.get(cell) ? value % 3 : value;
  }

  private BitSet dependenciesOf(Formula formula) {
    BitSet read = new BitSet();
    formula.evaluate(
        cell -> {
          read.set(cell);
          return expected(cell);
        });
    return read;
  }

  /** It must have the network to itself. */
  void audit(SplittableRandom random) {
    // A read may restore a lost edge, and an assignment empties a stale cache, so either may lead.
    boolean readsFirst = random.nextBoolean();
    List<Source> order = new ArrayList<>(sources);
    Collections.shuffle(order, new Random(random.nextLong()));
    observers.forEach(observer -> observer.auditLastCall(this::expected));
    for (Source source : order) {
      if (readsFirst) {
        auditReads();
      }
      auditAssignment(source, random.nextInt(1000, 2000));
    }
    auditReads();
  }

  private void auditReads() {
    for (int cell = 0; cell < cells.size(); cell++) {
      assertEquals(expected(cell), cells.get(cell).get(), "a read of cell " + cell);
    }
  }

  private void auditAssignment(Source source, int value) {
    List<BitSet> ofObservers =
        observers.stream().map(each -> dependenciesOf(each.formula)).toList();
    List<BitSet> ofChoices = choices.stream().map(this::dependenciesOf).toList();
    int[] before = IntStream.range(0, cells.size()).map(this::expected).toArray();
    observers.forEach(observer -> observer.calls.clear());
    source.set(value);
    BitSet updated = new BitSet();
    for (int cell = 0; cell < cells.size(); cell++) {
      boolean isReached =
          cell < sources.size()
              ? sources.get(cell) == source
              : ofChoices.get(cell - sources.size()).intersects(updated);
      updated.set(cell, isReached && !(distinct.get(cell) && expected(cell) == before[cell]));
    }
    for (Observer observer : observers) {
      assertEquals(
          !observer.closed && ofObservers.get(observers.indexOf(observer)).intersects(updated)
              ? List.of(observer.formula.evaluate(this::expected))
              : List.of(),
          List.copyOf(observer.calls),
          () ->
              String.format(
                  "calls of the %s %s for source %d",
                  observer.closed ? "closed" : "open", observer.name, sources.indexOf(source)));
    }
  }
}
