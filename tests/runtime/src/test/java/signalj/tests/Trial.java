package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.onChange;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;
import static signalj.Signals.subscribe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import signalj.tests.Cells.Cell;
import signalj.tests.Listener.Way;
import signalj.tests.Network.Assignable;
import signalj.tests.Network.Pair;

/**
 * Grows, assigns, reads, subscribes to and closes one random network. The model always moves first,
 * so that it can judge each call and evaluation as it happens.
 */
final class Trial {
  private final Random random;
  private final Set<Feature> features;
  private final Network network;
  private final Model model;
  private final List<Listener> listeners = new ArrayList<>();

  /** The updates in progress, innermost first. */
  private final Deque<ExpectedUpdate> updates = new ArrayDeque<>();

  /** Kept here, since the runtime would mix it up with what handlers throw on purpose. */
  private AssertionError failedInHandler;

  /** Where few listen, caches are often the only observers. */
  private final int mostListeners;

  private int subscriptions;
  private int meddlingLeft;
  int calls;
  int nestedUpdates;
  int cycles;
  int failures;

  Trial(long seed, Set<Feature> features) {
    this.features = features;
    random = new Random(seed);
    network = new Network(random, features);
    model = network.model;
    mostListeners = network.any(List.of(0, 1, 3, 100, 100, 100));
  }

  void step() {
    int roll = random.nextInt(100);
    if (roll < 25 && network.pairs.size() < 18) {
      if (roll == 0 && features.contains(Feature.CACHES)) {
        startOperatorBehindCache();
      } else {
        network.grow();
      }
    } else if (roll < 40 && listeners.size() < mostListeners) {
      listen();
    } else if (roll >= 40 && roll < 50) {
      close();
    } else if (roll < 65) {
      read();
    } else if (roll < 69) {
      repeatUpdates();
    } else {
      update(roll < 87 ? 0 : 1 + random.nextInt(4), network.sources);
    }
    checkNotes();
  }

  private void checkNotes() {
    if (failedInHandler != null) {
      throw failedInHandler;
    }
    assertEquals(List.of(), network.evaluations.needless);
  }

  /** Chance alone seldom starts one on a switch that has moved since only a cache read it. */
  private void startOperatorBehindCache() {
    Pair moving = network.growSwitch();
    Assignable selector = network.sources.get(network.sources.size() - 1);
    read(network.growCacheOver(moving));
    update(random.nextInt(2), List.of(selector));
    network.growSumOf(moving);
  }

  private void read() {
    read(network.any(network.pairs));
  }

  private void read(Pair pair) {
    assertEquals(
        model.outcome(pair.node()), Outcome.of(pair.cell()::get), "a read of node " + pair.node());
  }

  private void listen() {
    Way way = random.nextBoolean() ? Way.DIRECT : network.any(List.of(Way.values()));
    Listener listener = new Listener(subscriptions++, network.any(network.pairs), way);
    Outcome expected = model.outcome(listener.node());
    listener.lastValue = expected.value();
    if (way == Way.DIRECT) {
      // Subscribing evaluates a composite once, and the language makes no exception for caches.
      network.evaluations.outdate(Model.setOf(listener.node()));
    }
    List<Outcome> firstRuns = new ArrayList<>();
    String failure = null;
    try {
      if (features.contains(Feature.SCOPES) && random.nextBoolean()) {
        listener.subscription = scope(() -> startInScope(listener, firstRuns));
      } else {
        start(listener, firstRuns);
      }
      listeners.add(listener);
    } catch (RuntimeException thrown) {
      failure = Fault.label(thrown);
    }
    assertEquals(expected.failure(), failure, () -> "starting " + listener);
    assertEquals(way == Way.EFFECT ? List.of(expected) : List.of(), firstRuns);
  }

  /** The scope takes the place of the listener's own handle. */
  private void startInScope(Listener listener, List<Outcome> firstRuns) {
    onClose(() -> listener.cleanups++);
    listener.isInScope = true;
    if (random.nextBoolean()) {
      start(listener, firstRuns);
    } else {
      scope(() -> start(listener, firstRuns));
    }
  }

  private void start(Listener listener, List<Outcome> firstRuns) {
    Cell cell = listener.pair.cell();
    Consumer<Integer> handler = value -> called(listener, Outcome.of(value));
    Runnable body =
        () -> {
          network.evaluations.endFirstStep();
          if (features.contains(Feature.SCOPES)) {
            assertEquals(0, listener.openRuns++, "the last run is still open");
            onClose(() -> listener.openRuns--);
          }
          Outcome got = Outcome.of(cell::get);
          if (firstRuns.isEmpty()) {
            firstRuns.add(got);
          } else {
            called(listener, got);
          }
          if (got.failed()) {
            throw new Fault(got.failure());
          }
        };
    listener.subscription =
        switch (listener.way) {
          case DIRECT -> cell.follow(handler);
          case EXPRESSION -> subscribe(cell.get(), handler);
          case ON_CHANGE -> onChange(cell.get(), handler);
          case EFFECT -> effect(body);
        };
  }

  private void close() {
    if (!listeners.isEmpty()) {
      Listener listener = listeners.remove(random.nextInt(listeners.size()));
      updates.forEach(update -> update.closed(listener));
      assertEquals(0, listener.cleanups);
      listener.subscription.close();
      assertEquals(listener.isInScope ? 1 : 0, listener.cleanups);
      assertEquals(0, listener.openRuns, () -> "the runs of " + listener);
    }
  }

  private void called(Listener listener, Outcome got) {
    calls++;
    network.evaluations.endFirstStep();
    try {
      assertFalse(updates.isEmpty(), () -> listener + " was called outside an update");
      updates.element().call(listener, got);
      // An effect would come to depend on what it meddles with.
      if (listener.way != Way.EFFECT && meddlingLeft > 0 && random.nextInt(5) == 0) {
        meddlingLeft--;
        meddle();
      }
    } catch (AssertionError failure) {
      failedInHandler = failedInHandler == null ? failure : failedInHandler;
      return;
    }
    if (got.failed()) {
      updates.element().handlerThrows(got.failure());
    } else if (features.contains(Feature.FAILURES) && random.nextInt(12) == 0) {
      updates.element().handlerThrows(listener.toString());
      throw new Fault(listener.toString());
    }
  }

  private void meddle() {
    switch (random.nextInt(8)) {
      case 0 -> listen();
      case 1 -> close();
      case 2, 3 -> read();
      case 4 -> update(2, network.sources);
      default -> update(0, network.sources);
    }
  }

  /** A runtime may take shorter ways once an update has been repeated on the same network. */
  private void repeatUpdates() {
    List<Assignable> few = List.of(network.any(network.sources), network.any(network.sources));
    int batchSize = random.nextInt(4) == 0 ? 2 : 0;
    for (int left = random.nextInt(5) == 0 ? 50 : 6; left > 0; left--) {
      update(batchSize, few);
    }
  }

  /** Makes one assignment, or a batch of some with reads between them. */
  private void update(int batchSize, List<Assignable> sources) {
    if (updates.isEmpty()) {
      meddlingLeft = features.contains(Feature.MEDDLING) ? 3 : 0;
    } else {
      nestedUpdates++;
    }
    List<BitSet> before = model.dependencies();
    Map<Integer, Outcome> announced = model.distinctOutcomes();
    BitSet assigned = new BitSet();
    RuntimeException thrown = null;
    try {
      if (batchSize == 0) {
        Runnable assignment = assignInModel(network.any(sources), assigned);
        expect(assigned, before, announced, false);
        assignment.run();
      } else {
        batch(
            () -> {
              boolean hasReadMidway = false;
              for (int i = 0; i < batchSize; i++) {
                assignInModel(network.any(sources), assigned).run();
                boolean isMidway = i < batchSize - 1;
                // An operator's step may undo a change too.
                boolean mayRead = announced.isEmpty() || !network.hasOperators;
                for (int reads = mayRead ? random.nextInt(4) : 0; reads > 0; reads--) {
                  hasReadMidway |= isMidway;
                  read();
                }
              }
              expect(assigned, before, announced, hasReadMidway);
            });
      }
    } catch (RuntimeException failure) {
      thrown = failure;
      failures++;
    }
    network.evaluations.endFirstStep();
    checkNotes();
    updates.pop().end(thrown);
    updates.forEach(ExpectedUpdate::excuseIdle);
    cycles += Fault.labels(thrown).contains(Fault.CYCLE) ? 1 : 0;
  }

  /** Gives the same assignment in woven code. */
  private Runnable assignInModel(Assignable source, BitSet assigned) {
    List<BitSet> before = model.dependencies();
    Map<Integer, Outcome> earlier = model.distinctOutcomes();
    int number = random.nextInt(1000);
    source.inModel().accept(number);
    model.forget();
    outdateCaches(Model.setOf(source.node()), before, earlier);
    network.evaluations.outdate(beyondCycles(model.dependencies()));
    assigned.set(source.node());
    return () -> source.woven().accept(number);
  }

  private void expect(
      BitSet assigned,
      List<BitSet> before,
      Map<Integer, Outcome> announced,
      boolean hasReadMidway) {
    // A cache that was filled in the batch has the dependencies of now.
    List<BitSet> now = model.dependencies();
    Map<Integer, Outcome> beforeSteps = model.distinctOutcomes();
    Model.Change change = model.update(assigned, before, announced);
    outdateWithGates(change.updated, before);
    BitSet reached = (BitSet) change.updated.clone();
    model.spread(reached, now, model.unchangedSince(beforeSteps));
    outdateWithGates(reached, now);
    if (hasReadMidway && !announced.isEmpty()) {
      change.possiblyUpdated.or(assigned);
      model.spread(change.possiblyUpdated, before, new BitSet());
      network.evaluations.outdate(change.possiblyUpdated);
    }
    // A cycle cannot be found to be unchanged, so it may fail anew beyond a gate that stays shut.
    BitSet cyclic = beyondCycles(now);
    if (!cyclic.isEmpty() && (network.hasOperators || !announced.isEmpty())) {
      change.possiblyUpdated.or(cyclic);
      change.possibleFailures.add(Fault.CYCLE);
    }
    BitSet subscribed = new BitSet();
    listeners.stream().filter(l -> l.way == Way.DIRECT).forEach(l -> subscribed.set(l.node()));
    network.evaluations.beginFirstStep(subscribed);
    BitSet overtaken = (BitSet) change.updated.clone();
    overtaken.or(change.possiblyUpdated);
    updates.forEach(outer -> outer.overtake(overtaken));
    updates.push(new ExpectedUpdate(model, change, listeners));
  }

  /** The nodes that fail by a cycle, and those that name one. */
  private BitSet beyondCycles(List<BitSet> dependencies) {
    BitSet found = new BitSet();
    for (int node = 0; node < dependencies.size(); node++) {
      found.set(node, Fault.CYCLE.equals(model.outcome(node).failure()));
    }
    model.spread(found, dependencies, new BitSet());
    return found;
  }

  /** A distinct cache is evaluated to find that it is the same, and those beyond it are not. */
  private void outdateCaches(
      BitSet assigned, List<BitSet> dependencies, Map<Integer, Outcome> earlier) {
    BitSet same = model.unchangedSince(earlier);
    BitSet reached = (BitSet) assigned.clone();
    reached.andNot(same);
    model.spread(reached, dependencies, same);
    outdateWithGates(reached, dependencies);
  }

  private void outdateWithGates(BitSet reached, List<BitSet> dependencies) {
    network.evaluations.outdate(reached);
    for (int node = 0; node < dependencies.size(); node++) {
      if (dependencies.get(node).intersects(reached)) {
        network.evaluations.outdate(Model.setOf(node));
      }
    }
  }
}
