package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.tests.Crew.elsewhere;
import static signalj.tests.Crew.times;
import static signalj.tests.Crew.together;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import signalj.LiveList;
import signalj.SignalList;
import signalj.Subscription;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/** A definition hands work to other threads and waits for them, and the workers use signals. */
class WorkersTest {
  private static final ForkJoinPool POOL = new ForkJoinPool(4);

  private final Input input = new Input();

  /** Half of the terms are certain to be worked out on other threads. */
  private static int parallelSum(int terms, IntUnaryOperator term) {
    Supplier<Integer> half = () -> IntStream.range(0, terms / 2).parallel().map(term).sum();
    return CompletableFuture.supplyAsync(half, POOL).join() + half.get();
  }

  @Test
  void workersReadCompositesWhileTwoThreadsAssign() {
    Wire cache = new Cache(() -> input.get() + 1);
    Wire doubled = new Formula(() -> cache.get() * 2);
    List<Integer> errors =
        new Formula(
                () -> 96 * (input.get() + 1) - parallelSum(32, i -> cache.get() + doubled.get()))
            .heard();
    Runnable writer = times(500, input::set);
    together(writer, writer);
    assertEquals(Collections.nCopies(1000, 0), errors);
  }

  /** The worker's cache is new each time, so its network is free but that of its input is not. */
  @Test
  void workerReadsNewCache() {
    List<Integer> heard =
        new Formula(
                () ->
                    input.get()
                        + CompletableFuture.supplyAsync(new Cache(input::get)::get, POOL).join())
            .heard();
    elsewhere(times(2, input::set));
    assertEquals(List.of(2, 4), heard);
  }

  @Test
  void workersReadAViewWhoseFunctionReadsTheInput() {
    SignalList<Integer> list = new SignalList<>(List.of(1, 2, 3, 4));
    LiveList<Integer> scaled = list.mapped(n -> n * input.get());
    List<Integer> heard = new Formula(() -> input.get() + parallelSum(8, scaled::get)).heard();
    elsewhere(times(3, input::set));
    assertEquals(List.of(21, 42, 63), heard);
  }

  /** In some runs, a worker takes over from another that has begun to evaluate the view. */
  @RepeatedTest(300)
  void workersReadAViewOfTheEditedList() {
    SignalList<Integer> list = new SignalList<>(List.of(1));
    LiveList<Integer> sorted = list.sorted(Comparator.reverseOrder());
    List<Integer> heard =
        new Formula(() -> 100 * list.size() + parallelSum(8, i -> sorted.get(0))).heard();
    elsewhere(times(3, i -> list.add(i + 1)));
    assertEquals(List.of(216, 324, 432), heard);
  }

  @Test
  void workersReadAViewThatTheDefinitionReads() {
    SignalList<Integer> list = new SignalList<>(List.of(1, 2));
    LiveList<Integer> tens = list.mapped(n -> n * 10);
    List<Integer> heard = new Formula(() -> parallelSum(2 * tens.size(), tens::get)).heard();
    elsewhere(times(2, i -> list.add(i + 2)));
    assertEquals(List.of(120, 200), heard);
  }

  @Test
  void workersReadAViewWhileTwoThreadsEdit() {
    SignalList<Integer> list = new SignalList<>();
    LiveList<Integer> tens = list.mapped(n -> n * 10);
    List<Integer> errors =
        new Formula(
                () ->
                    20 * list.stream().mapToInt(n -> n).sum()
                        - parallelSum(2 * tens.size(), tens::get))
            .heard();
    Runnable writer = times(100, list::add);
    together(writer, writer);
    assertEquals(Collections.nCopies(200, 0), errors);
  }

  @Test
  void workersSubscribeInAnotherNetwork() {
    Input other = new Input();
    Wire cache = new Cache(() -> other.get() + 1);
    List<Integer> heard =
        new Formula(() -> input.get() + parallelSum(8, i -> readWhileSubscribed(cache))).heard();
    elsewhere(times(3, input::set));
    assertEquals(List.of(9, 10, 11), heard);
  }

  @Test
  void workersSubscribeInTheSameNetwork() {
    Wire cache = new Cache(() -> input.get() + 1);
    List<Integer> heard =
        new Formula(() -> input.get() + parallelSum(8, i -> readWhileSubscribed(cache))).heard();
    elsewhere(times(3, input::set));
    assertEquals(List.of(17, 26, 35), heard);
  }

  private static int readWhileSubscribed(Wire wire) {
    Subscription subscription = wire.follow(v -> {});
    try {
      return wire.get();
    } finally {
      subscription.close();
    }
  }
}
