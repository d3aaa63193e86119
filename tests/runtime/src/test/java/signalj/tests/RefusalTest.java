package signalj.tests;

import static java.time.Duration.ofMillis;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.debounce;
import static signalj.Signals.effect;
import static signalj.Signals.load;
import static signalj.Signals.onChange;
import static signalj.Signals.subscribe;
import static signalj.Signals.throttle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import signalj.AsyncValue;
import signalj.Signal;

/** An executor refuses tasks for a while, and what uses it works again afterwards. */
class RefusalTest {
  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final List<Object> heard = new ArrayList<>();
  private final VirtualClock clock = new VirtualClock();
  private boolean isFull;
  @Signal private int input;

  private void submit(Runnable task) {
    if (isFull) {
      throw new RejectedExecutionException("the queue is full");
    }
    tasks.add(task);
  }

  private void runTasks() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    clock.advance(1_000);
  }

  /** Assigns 1 to 4. The executors refuse at 2, and whoever assigned hears of that. */
  private void assignAroundARefusal() {
    runTasks();
    for (int value = 1; value <= 4; value++) {
      int next = value;
      isFull = value == 2;
      clock.setRefusing(isFull);
      if (isFull) {
        assertThrows(RejectedExecutionException.class, () -> input = next);
      } else {
        input = next;
      }
      assertEquals(value, input);
      runTasks();
    }
  }

  /** The refused value may be dropped or come late. */
  private void expectHeard(Object... expected) {
    assertEquals(List.of(expected), heard.stream().filter(v -> !v.equals(2)).toList());
    assertEquals(heard.stream().sorted().distinct().toList(), heard);
  }

  @Test
  void subscription() {
    subscribe(input, this::submit, heard::add);
    assignAroundARefusal();
    expectHeard(1, 3, 4);
  }

  @Test
  void subscriptionToChanges() {
    onChange(input, this::submit, heard::add);
    assignAroundARefusal();
    expectHeard(1, 3, 4);
  }

  @Test
  void effectOnExecutor() {
    effect(this::submit, () -> heard.add(input));
    assignAroundARefusal();
    expectHeard(0, 1, 3, 4);
  }

  @Test
  void debounced() {
    subscribe(debounce(input, ofMillis(10), clock), heard::add);
    assignAroundARefusal();
    expectHeard(1, 3, 4);
  }

  @Test
  void throttled() {
    subscribe(throttle(input, ofMillis(10), clock), heard::add);
    assignAroundARefusal();
    expectHeard(1, 3, 4);
  }

  @Test
  void loaded() {
    List<CompletableFuture<Integer>> requests = new ArrayList<>();
    Function<Integer, CompletableFuture<Integer>> start =
        unused -> {
          requests.add(new CompletableFuture<>());
          return requests.get(requests.size() - 1);
        };
    @Signal AsyncValue<Integer> result = load(input, start, this::submit);
    isFull = true;
    requests.get(0).complete(100);
    isFull = false;
    input = 1;
    assertTrue(result.isLoading());
    requests.get(1).complete(101);
    runTasks();
    assertFalse(result.isLoading());
    assertEquals(Optional.of(101), result.value());
    assertEquals(Optional.empty(), result.error());
  }
}
