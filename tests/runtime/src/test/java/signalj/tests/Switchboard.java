package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.tests.Crew.times;
import static signalj.tests.Crew.together;

import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Meter;
import signalj.tests.Wires.Wire;

/** A random network whose definitions choose their inputs, and sometimes block on a monitor. */
final class Switchboard {
  private static final int SOURCES = 6;
  private static final int ALL = 20;

  private final SplittableRandom shape;
  private final Input[] inputs = new Input[SOURCES];
  private final Wire[] wires = new Wire[ALL];

  /** For each composite, its selector and its two choices. */
  private final int[][] rules = new int[ALL][];

  private final Object monitor = new Object();
  private final Queue<Runnable> audits = new ConcurrentLinkedQueue<>();
  private final AtomicInteger assignmentsOfFirst = new AtomicInteger();

  Switchboard(SplittableRandom shape) {
    this.shape = shape;
    for (int i = 0; i < SOURCES; i++) {
      inputs[i] = new Input();
      wires[i] = inputs[i];
    }
    for (int i = SOURCES; i < ALL; i++) {
      int index = i;
      rules[i] = shape.ints(3, 0, i).toArray();
      IntSupplier definition = () -> evaluate(index, this::readOrBlock);
      wires[i] = shape.nextBoolean() ? new Cache(definition) : new Formula(definition);
    }
  }

  private int evaluate(int index, IntUnaryOperator read) {
    int selector = read.applyAsInt(rules[index][0]);
    return selector == 0 ? 0 : (selector + read.applyAsInt(rules[index][1 + selector % 2])) % 5;
  }

  private int read(int index) {
    return wires[index].get();
  }

  private int readOrBlock(int index) {
    if (ThreadLocalRandom.current().nextInt(10) != 0) {
      return read(index);
    }
    synchronized (monitor) {
      return read(index);
    }
  }

  private int model(int index) {
    return index < SOURCES ? read(index) : evaluate(index, this::model);
  }

  void race() {
    Meter meter = new Meter(inputs[0]);
    new Formula(() -> read(ALL - 1) - model(ALL - 1)).follow(d -> assertEquals(0, d, "a mixture"));
    together(actor(shape.split()), actor(shape.split()), actor(shape.split()));
    audits.forEach(Runnable::run);
    assertEquals(assignmentsOfFirst.get(), meter.steps, "steps of the operator");
    for (int i = 0; i < ALL; i++) {
      assertEquals(model(i), read(i), "a read of signal " + i);
    }
  }

  private Runnable actor(SplittableRandom random) {
    return times(
        60,
        step -> {
          if (random.nextInt(8) != 0) {
            act(random);
            return;
          }
          synchronized (monitor) {
            LockSupport.parkNanos(50_000); // The others get as far as the monitor.
            act(random);
          }
        });
  }

  private void act(SplittableRandom random) {
    int first = random.nextInt(ALL);
    int second = random.nextInt(ALL);
    IntSupplier twoReads = () -> read(first) % 2 == 0 ? readOrBlock(second) : 9;
    int[] last = {-1};
    switch (random.nextInt(12)) {
      case 0 -> {
        effect(() -> last[0] = twoReads.getAsInt());
        audits.add(
            () -> assertEquals(model(first) % 2 == 0 ? model(second) : 9, last[0], "an effect"));
      }
      case 1 -> {
        wires[first].follow(v -> last[0] = v);
        audits.add(() -> assertTrue(last[0] < 0 || last[0] == model(first), "a stale handler"));
      }
      case 2 -> effect(() -> read(first)).close();
      case 3 ->
          batch(
              () -> {
                inputs[1 + first % 5].set(second % 5);
                read(second);
                inputs[1 + second % 5].set(first % 5);
              });
      case 4, 5 -> new Formula(twoReads).get();
      default -> {
        if (first % SOURCES == 0) {
          assignmentsOfFirst.incrementAndGet();
        }
        inputs[first % SOURCES].set(second % 5);
      }
    }
  }
}
