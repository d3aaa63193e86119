package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.onChange;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import signalj.Subscription;
import signalj.tests.Cells.Cell;
import signalj.tests.Network.Pair;

/** Grows, assigns, reads, subscribes to and closes random networks, beside a naive model. */
class RandomNetworkTest {
  private static final int NETWORKS = Integer.getInteger("networks", 1500);

  private enum Way {
    DIRECT,
    EXPRESSION,
    ON_CHANGE,
    EFFECT
  }

  private static final class Listener {
    Pair pair;
    Way way;
    Subscription subscription;
    int lastValue;
  }

  private record Call(Listener listener, int value) {}

  private final List<Listener> listeners = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private Random random;
  private Network network;
  private long callsChecked;

  @Test
  void networksBehaveLikeTheModel() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      random = new Random(seed);
      network = new Network(random);
      listeners.clear();
      try {
        for (int step = 0; step < 150; step++) {
          step();
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("with seed " + seed, failure);
      }
    }
    assertTrue(callsChecked > 20L * NETWORKS, "only " + callsChecked + " handler calls");
  }

  private void step() {
    int roll = random.nextInt(100);
    if (roll < 25 && network.pairs.size() < 18) {
      network.grow();
    } else if (roll < 40) {
      listen();
    } else if (roll < 50 && !listeners.isEmpty()) {
      listeners.remove(random.nextInt(listeners.size())).subscription.close();
    } else if (roll < 60) {
      read();
    } else if (roll < 68) {
      repeatUpdates();
    } else {
      update(roll < 85 ? 0 : 1 + random.nextInt(4), network.sources);
    }
    assertEquals(List.of(), calls);
  }

  private void read() {
    Pair pair = network.any(network.pairs);
    assertEquals(network.model.value(pair.node()), pair.cell().get());
  }

  private void listen() {
    Listener listener = new Listener();
    listener.pair = network.any(network.pairs);
    listener.lastValue = network.model.value(listener.pair.node());
    Cell cell = listener.pair.cell();
    listener.way = random.nextBoolean() ? Way.DIRECT : network.any(List.of(Way.values()));
    Consumer<Integer> handler = value -> calls.add(new Call(listener, value));
    listener.subscription =
        switch (listener.way) {
          case DIRECT -> cell.follow(handler);
          case EXPRESSION -> subscribe(cell.get(), handler);
          case ON_CHANGE -> onChange(cell.get(), handler);
          case EFFECT -> effect(() -> handler.accept(cell.get()));
        };
    if (listener.way == Way.EFFECT) {
      assertEquals(new Call(listener, listener.lastValue), calls.remove(0));
    }
    listeners.add(listener);
  }

  /** The runtime takes shorter ways once an update has been repeated on the same network. */
  private void repeatUpdates() {
    List<Network.Assignable> few =
        List.of(network.any(network.sources), network.any(network.sources));
    int batchSize = random.nextInt(4) == 0 ? 2 : 0;
    for (int left = random.nextInt(5) == 0 ? 50 : 6; left > 0; left--) {
      update(batchSize, few);
    }
  }

  /** Makes one assignment, or a batch of some with reads between them. */
  private void update(int batchSize, List<Network.Assignable> sources) {
    List<BitSet> before = network.model.dependencies();
    BitSet assigned = new BitSet();
    Runnable assign =
        () -> {
          Network.Assignable source = network.any(sources);
          assigned.set(source.node());
          source.assign().accept(random.nextInt(1000));
        };
    if (batchSize == 0) {
      assign.run();
    } else {
      batch(
          () -> {
            for (int i = 0; i < batchSize; i++) {
              assign.run();
              read();
            }
            assertEquals(List.of(), calls);
          });
    }
    checkCalls(network.model.update(assigned, before));
  }

  private void checkCalls(BitSet updated) {
    Map<Listener, List<Integer>> expected = new HashMap<>();
    for (Listener listener : listeners) {
      int value = network.model.value(listener.pair.node());
      boolean skipped = listener.way == Way.ON_CHANGE && value == listener.lastValue;
      if (updated.get(listener.pair.node()) && !skipped) {
        expected.put(listener, List.of(value));
        listener.lastValue = value;
      }
    }
    Map<Listener, List<Integer>> actual = new HashMap<>();
    for (Call call : calls) {
      actual.computeIfAbsent(call.listener, unused -> new ArrayList<>()).add(call.value);
    }
    assertEquals(expected, actual);
    checkOrder();
    callsChecked += calls.size();
    calls.clear();
  }

  /** No handler of a signal may come after one that it should precede. */
  private void checkOrder() {
    List<BitSet> dependencies = network.model.dependencies();
    for (int i = 0; i < calls.size(); i++) {
      Listener late = calls.get(i).listener;
      for (Call call : late.way == Way.DIRECT ? calls.subList(0, i) : List.<Call>of()) {
        Listener early = call.listener;
        if (early.pair.equals(late.pair)) {
          assertTrue(early.way == Way.DIRECT && listeners.indexOf(early) < listeners.indexOf(late));
        }
        assertFalse(isOnSource(late) && !isOnSource(early));
        assertFalse(network.model.dependsOn(dependencies, early.pair.node(), late.pair.node()));
      }
    }
  }

  private static boolean isOnSource(Listener listener) {
    return listener.way == Way.DIRECT && listener.pair.cell() instanceof Cells.Input;
  }
}
