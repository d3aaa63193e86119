package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.untracked;
import static signalj.tests.Crew.await;
import static signalj.tests.Crew.elsewhere;
import static signalj.tests.Crew.times;
import static signalj.tests.Crew.together;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Meter;
import signalj.tests.Wires.Wire;

/** A definition waits for another thread, which needs the definition's network. */
class TakeoverTest {
  private final Input input = new Input();

  @Test
  void synchronizedGetter() {
    Object monitor = new Object();
    raceWithGuardedDefinition(
        body -> {
          synchronized (monitor) {
            body.run();
          }
        });
  }

  @Test
  void lockedGetter() {
    Lock lock = new ReentrantLock(true);
    raceWithGuardedDefinition(
        body -> {
          lock.lock();
          try {
            body.run();
          } finally {
            lock.unlock();
          }
        });
  }

  /**
   * One writer holds the guard as it assigns, the other does not, and a third thread subscribes.
   */
  private void raceWithGuardedDefinition(Consumer<Runnable> guard) {
    IntSupplier getter =
        () -> {
          int[] value = {0};
          guard.accept(() -> value[0] = input.get());
          return value[0];
        };
    Meter meter = new Meter(input);
    Wire guarded = new Formula(getter);
    List<Integer> assigned = input.heard();
    List<Integer> evaluated = guarded.heard();
    together(
        times(10_000, i -> input.set(1)),
        times(10_000, i -> guard.accept(() -> input.set(2))),
        times(1_000, i -> (i % 2 == 0 ? guarded : new Formula(getter)).follow(v -> {}).close()));
    assertEquals(10_000, Collections.frequency(assigned, 1));
    assertEquals(10_000, Collections.frequency(assigned, 2));
    assertEquals(assigned.size(), evaluated.size());
    assertTrue(assigned.equals(evaluated), "both handlers hear the same values in the same order");
    assertEquals(20_000, meter.steps);
    assertEquals(30_000, meter.total);
  }

  /** A writer takes over at once from a definition that is blocked, but not from a batch. */
  @Test
  void batchThatMeetsContendedLockIsNotSeenInHalves() {
    Object monitor = new Object();
    Input left = new Input();
    Input right = new Input();
    List<Integer> differences =
        new Formula(() -> left.get() - right.get() + Math.min(input.get(), 0)).heard();
    int[] stalls = {0};
    IntConsumer move =
        i -> {
          left.set(i);
          long start = System.nanoTime();
          synchronized (monitor) {
            right.set(i);
          }
          stalls[0] += System.nanoTime() - start > 15_000_000 ? 1 : 0;
        };
    together(
        times(2_000, i -> batch(() -> move.accept(i))),
        times(20_000, input::set),
        times(
            500,
            i -> {
              synchronized (monitor) {
                LockSupport.parkNanos(100_000);
              }
              LockSupport.parkNanos(10_000);
            }));
    // A busy machine may hold a batch up for so long that it is taken over by right.
    assertTrue(stalls[0] > 0 || differences.stream().allMatch(difference -> difference == 0));
  }

  @Test
  void eachUpdateKeepsItsValueAndItsThread() {
    Object monitor = new Object();
    CountDownLatch held = new CountDownLatch(1);
    CountDownLatch inside = new CountDownLatch(1);
    Wire guarded =
        new Formula(
            () -> {
              if (input.get() == 1) {
                inside.countDown();
              }
              synchronized (monitor) {
                return input.get();
              }
            });
    List<Integer> heard = guarded.heard();
    List<Thread> callers = new ArrayList<>();
    guarded.follow(v -> callers.add(Thread.currentThread()));
    together(
        () -> {
          await(held);
          input.set(1);
          assertSame(Thread.currentThread(), callers.get(0));
        },
        () -> {
          synchronized (monitor) {
            held.countDown();
            await(inside);
            input.set(2);
          }
        });
    assertEquals(List.of(1, 2), heard);
  }

  @Test
  void twoOwnersReadAcross() {
    for (int round = 0; round < 500; round++) {
      Input a = new Input();
      Input b = new Input();
      CountDownLatch bothInside = new CountDownLatch(2);
      List<Integer> heardA = across(a, b, bothInside).heard();
      List<Integer> heardB = across(b, a, bothInside).heard();
      Meter meterA = new Meter(a);
      Meter meterB = new Meter(b);
      together(() -> a.set(1), () -> b.set(10));
      assertEquals(List.of(11), heardA);
      assertEquals(List.of(11), heardB);
      assertEquals(List.of(1, 1), List.of(meterA.steps, meterB.steps));
    }
  }

  private static Wire across(Input own, Input other, CountDownLatch bothInside) {
    return new Formula(
        () -> {
          if (own.get() == 0) {
            return 0;
          }
          bothInside.countDown();
          await(bothInside);
          return own.get() + other.get();
        });
  }

  /** A batch's read joins a network whose update is half done: an operator has not stepped yet. */
  @Test
  void readBeforeOperatorStep() {
    CountDownLatch inside = new CountDownLatch(1);
    CountDownLatch read = new CountDownLatch(1);
    new Formula(
            () -> {
              if (input.get() == 1) {
                inside.countDown();
                await(read);
              }
              return 0;
            })
        .follow(v -> {});
    Meter meter = new Meter(input);
    Wire doubled = new Cache(() -> 2 * meter.steps);
    List<Integer> heard = doubled.heard();
    Wire late =
        new Formula(
            () -> {
              int value = doubled.get();
              read.countDown();
              return value;
            });
    together(
        () -> input.set(1),
        () -> {
          await(inside);
          batch(() -> late.follow(v -> {}));
        });
    assertEquals(List.of(2), heard);
    assertEquals(List.of(2, 2), List.of(doubled.get(), late.get()));
  }

  /** Another thread assigns between two reads of caches that share an input. */
  @Test
  void assignmentBetweenReads() {
    Wire shared = new Cache(input::get);
    Wire first = new Cache(shared::get);
    Wire second = new Cache(shared::get);
    Wire reader =
        new Formula(
            () -> {
              first.get();
              elsewhere(() -> input.set(1));
              return second.get();
            });
    elsewhere(() -> assertEquals(1, reader.get()));
    assertEquals(List.of(1, 1, 1), List.of(shared.get(), first.get(), second.get()));
  }

  /** What {@link Late}'s initializer shares with the test, which must not initialize it early. */
  private static final class Early {
    static final Input SHARED = new Input();
    static final CountDownLatch INITIALIZING = new CountDownLatch(1);
    static final CountDownLatch EVALUATING = new CountDownLatch(1);
  }

  private static final class Late {
    static {
      Early.INITIALIZING.countDown();
      await(Early.EVALUATING);
      Early.SHARED.set(2);
    }

    static int offset() {
      return 100;
    }
  }

  @Test
  void definitionWaitsForAnInitializerThatAssigns() {
    List<Integer> heard =
        new Formula(
                () -> {
                  if (Early.SHARED.get() == 0) {
                    return 0;
                  }
                  Early.EVALUATING.countDown();
                  return Late.offset() + Early.SHARED.get();
                })
            .heard();
    together(
        () -> {
          await(Early.INITIALIZING);
          Early.SHARED.set(1);
        },
        () -> assertEquals(100, Late.offset()));
    assertEquals(List.of(101, 102), heard);
  }

  /** It sleeps for longer than a waiter's patience, so writers take over from each other. */
  @Test
  void slowDefinitionGetsToItsEnd() {
    List<Integer> assigned = input.heard();
    List<Integer> evaluated =
        new Formula(
                () -> {
                  LockSupport.parkNanos(30_000_000);
                  return input.get();
                })
            .heard();
    Runnable writer = times(3, input::set);
    together(writer, writer, writer);
    assertEquals(List.of(1, 1, 1, 2, 2, 2, 3, 3, 3), assigned.stream().sorted().toList());
    assertEquals(assigned, evaluated);
  }

  @Test
  void sixHundredThreadsAreInsideDefinitionsAtOnce() {
    Runnable[] jobs = new Runnable[600];
    CountDownLatch allInside = new CountDownLatch(jobs.length);
    Arrays.fill(
        jobs,
        (Runnable)
            () -> {
              Input tracked = new Input();
              Input other = new Input();
              List<Integer> heard =
                  new Formula(
                          () -> {
                            allInside.countDown();
                            await(allInside);
                            return tracked.get() + untracked(other::get);
                          })
                      .heard();
              other.set(1);
              tracked.set(2);
              assertEquals(List.of(3), heard);
            });
    together(jobs);
  }
}
