package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;
import static signalj.tests.Crew.times;
import static signalj.tests.Crew.together;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import signalj.ListEdit;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Meter;
import signalj.tests.Wires.Wire;

/** Several threads assign in one network. Handlers use plain fields: their calls never overlap. */
class WritersTest {
  private final Input input = new Input();

  @Test
  void diamondShowsNoMixedValues() {
    Wire left = new Cache(() -> input.get() * 2);
    Wire right = new Formula(() -> input.get() + input.get());
    int[] rightAndMixed = {0, 0};
    new Formula(() -> left.get() - right.get()).follow(d -> rightAndMixed[d == 0 ? 0 : 1]++);
    Runnable writer = times(200_000, input::set);
    together(writer, writer);
    assertArrayEquals(new int[] {400_000, 0}, rightAndMixed);
  }

  @Test
  void handlersAndEffectsEndOnTheLastValue() {
    for (int round = 0; round < 500; round++) {
      Input source = new Input();
      Meter meter = new Meter(source);
      Wire doubled = new Cache(() -> source.get() * 2);
      Wire tripled = new Cache(() -> source.get() * 3);
      int[] last = new int[4];
      Consumer<Integer> handler = alone(v -> last[0] = v);
      Consumer<Integer> body = alone(v -> last[3] = v);
      source.follow(handler);
      doubled.follow(v -> last[1] = v);
      subscribe(meter.steps, steps -> assertEquals(++last[2], steps));
      effect(() -> body.accept(doubled.get() + tripled.get()));
      together(times(100, source::set), times(100, i -> source.set(-i)));
      int value = source.get();
      assertArrayEquals(new int[] {value, 2 * value, 200, 5 * value}, last);
    }
  }

  /** Fails if two of its calls overlap, and naps now and then to give them the chance. */
  private static Consumer<Integer> alone(IntConsumer action) {
    AtomicInteger inside = new AtomicInteger();
    return value -> {
      assertEquals(1, inside.incrementAndGet(), "calls in progress");
      if (value % 47 == 0) {
        LockSupport.parkNanos(1);
      }
      action.accept(value);
      inside.decrementAndGet();
    };
  }

  /** One thread's updates are long and follow each other without a gap, until the other is done. */
  @Test
  void busyWriterDoesNotStarveAnother() {
    Wire last = input;
    for (int i = 0; i < 2_000; i++) {
      Wire before = last;
      last = new Formula(() -> before.get() + 1);
    }
    List<Integer> heard = last.heard();
    AtomicBoolean done = new AtomicBoolean();
    together(
        () -> {
          while (!done.get()) {
            input.set(1);
          }
        },
        () -> {
          for (int i = 0; i < 50; i++) {
            LockSupport.parkNanos(1_000_000);
            input.set(2);
          }
          done.set(true);
        });
    assertEquals(50, Collections.frequency(heard, 2_002));
    assertEquals(heard.size() - 50, Collections.frequency(heard, 2_001));
  }

  /** A writer that only leaves calls for another thread is held back while those are moving. */
  @Test
  void slowHandlerGetsEveryCallInOrder() {
    List<Integer> heard = new ArrayList<>();
    input.follow(
        v -> {
          LockSupport.parkNanos(20_000);
          heard.add(v);
        });
    together(times(2_000, input::set), times(2_000, i -> input.set(-i)));
    List<Integer> steps = IntStream.rangeClosed(1, 2_000).boxed().toList();
    assertEquals(steps, heard.stream().filter(v -> v > 0).toList());
    assertEquals(steps, heard.stream().filter(v -> v < 0).map(v -> -v).toList());
  }

  @Test
  void handlerNeedsAMonitorThatTheOtherWriterHolds() {
    Object monitor = new Object();
    int[] calls = {0};
    input.follow(
        v -> {
          synchronized (monitor) {
            calls[0]++;
          }
        });
    together(
        times(20_000, input::set),
        times(
            20_000,
            i -> {
              synchronized (monitor) {
                input.set(i);
              }
            }));
    assertEquals(40_000, calls[0]);
  }

  /**
   * A thread that the system stops inside a batch is taken over, so a few may be seen in halves.
   */
  @Test
  void batchesShutEachOtherOut() {
    Input other = new Input();
    List<Integer> differences = new Formula(() -> input.get() - other.get()).heard();
    Runnable writer =
        times(
            50_000,
            i ->
                batch(
                    () -> {
                      input.set(i);
                      other.set(i);
                    }));
    together(writer, writer);
    int whole = Collections.frequency(differences, 0);
    assertTrue(whole >= 99_000, () -> "of 100,000 batches, " + whole + " were seen whole");
  }

  @Test
  void definitionSeesSizeAndElementsOfOneList() {
    SignalList<Integer> list = new SignalList<>();
    List<Integer> errors =
        new Formula(
                () -> {
                  int size = list.size();
                  int sum = 0;
                  for (int i = 0; i < size; i++) {
                    sum += list.get(i);
                  }
                  for (int element : list) {
                    sum -= element;
                    size--;
                  }
                  return Math.abs(sum) + Math.abs(size);
                })
            .heard();
    together(addsAndRemoves(list, 0), addsAndRemoves(list, 1));
    assertEquals(20_000, errors.size());
    assertEquals(20_000, Collections.frequency(errors, 0));
    assertEquals(List.of(), list);
  }

  @Test
  void viewsAndTotalsAgreeWithTheirList() {
    SignalList<Integer> list = new SignalList<>();
    LiveList<Integer> view =
        list.filtered(n -> n % 3 != 0).sorted(Comparator.reverseOrder()).mapped(n -> n * 10);
    @Signal int total = reduce(view, 0, n -> n, Integer::sum);
    List<Integer> copy = new ArrayList<>();
    view.mirror(
        edits -> {
          for (ListEdit<Integer> edit : edits) {
            List<Integer> old = copy.subList(edit.index(), edit.index() + edit.removed().size());
            assertEquals(edit.removed(), old);
            old.clear();
            old.addAll(edit.added());
          }
        });
    List<Integer> errors =
        new Formula(
                () -> {
                  List<Integer> expected =
                      list.stream()
                          .filter(n -> n % 3 != 0)
                          .sorted(Comparator.reverseOrder())
                          .map(n -> n * 10)
                          .toList();
                  int sum = expected.stream().mapToInt(n -> n).sum();
                  return (expected.equals(view) ? 0 : 1) + (sum == total ? 0 : 2);
                })
            .heard();
    together(addsAndRemoves(list, 0), addsAndRemoves(list, 1));
    assertEquals(20_000, errors.size());
    assertEquals(20_000, Collections.frequency(errors, 0));
    list.addAll(List.of(1, 3, 5));
    assertEquals(List.of(50, 10), copy);
    assertEquals(60, total);
  }

  /** Makes 10,000 edits with numbers of one parity, and leaves none of them in the list. */
  private static Runnable addsAndRemoves(SignalList<Integer> list, int parity) {
    SplittableRandom random = new SplittableRandom(parity);
    return times(
        1_000,
        round -> {
          List<Integer> own = random.ints(5, 0, 100).mapToObj(n -> 2 * n + parity).toList();
          own.forEach(list::add);
          own.forEach(n -> assertTrue(list.remove(n)));
        });
  }

  /** Definitions sometimes wait for a monitor under which others act, which forces takeovers. */
  @Test
  void switchingNetworksSurviveTakeovers() {
    for (int seed = 0; seed < Integer.getInteger("racingNetworks", 3000) / 10; seed++) {
      try {
        new Switchboard(new SplittableRandom(seed)).race();
      } catch (AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }
}
