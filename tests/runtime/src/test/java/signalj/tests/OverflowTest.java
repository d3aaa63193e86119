package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;
import static signalj.tests.Crew.elsewhere;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/**
 * The stack runs out at each place in the runtime in turn. Afterwards nothing may be stale, and the
 * network must work on the thread that overflowed and on another.
 */
class OverflowTest {
  private static final int ROUNDS = Integer.getInteger("overflows", 16);
  private static final int STACK_BYTES = 200 * 1024;

  private static final class Shop {
    final Input price = new Input();
    final Input tax = new Input();
    final Wire gross = new Cache(() -> price.get() + tax.get());
    final Wire shown = new Formula(() -> gross.get() * 2);
    final Wire unobserved = new Cache(() -> gross.get() + price.get());
    final SignalList<Integer> items = new SignalList<>(List.of(3, 1, 2));
    final LiveList<Integer> view =
        items
            .filtered(n -> n % 5 != 0)
            .sorted(Comparator.naturalOrder())
            .mapped(n -> n + tax.get());
    @Signal final int total = reduce(view, 0, n -> n, Integer::sum);
    int handled;
    int seenByEffect;
    int handledTotal;
    int serial;

    Shop() {
      shown.follow(v -> handled = v);
      effect(() -> seenByEffect = gross.get());
      subscribe(total, v -> handledTotal = v);
    }

    List<Integer> expectedView() {
      return items.stream().filter(n -> n % 5 != 0).sorted().map(n -> n + tax.get()).toList();
    }

    void auditReads() {
      int expected = price.get() + tax.get();
      assertEquals(expected + price.get(), unobserved.get(), "the unobserved cache");
      assertEquals(expected, gross.get(), "the observed cache");
      assertEquals(expected * 2, shown.get(), "the composite");
      assertEquals(expectedView(), List.copyOf(view), "the view");
      assertEquals(expectedView().stream().mapToInt(n -> n).sum(), total, "the total");
    }

    void audit() {
      auditReads();
      for (Input input : List.of(price, tax)) {
        input.set(++serial);
        assertEquals(2 * (price.get() + tax.get()), handled, "the handler");
        assertEquals(price.get() + tax.get(), seenByEffect, "the effect");
      }
      items.add(7);
      assertEquals(
          expectedView().stream().mapToInt(n -> n).sum(), handledTotal, "the total's handler");
      auditReads();
    }
  }

  enum Action {
    ASSIGN,
    ASSIGN_UNDER_VIEW,
    BATCH,
    SUBSCRIBE,
    EFFECT,
    EDIT,
    READ;

    void perform(Shop shop) {
      int serial = ++shop.serial;
      switch (this) {
        case ASSIGN -> shop.price.set(serial);
        case ASSIGN_UNDER_VIEW -> shop.tax.set(serial);
        case BATCH ->
            batch(
                () -> {
                  shop.price.set(serial);
                  shop.tax.set(shop.unobserved.get() % 100);
                });
        case SUBSCRIBE -> shop.unobserved.follow(v -> {}).close();
        case EFFECT -> effect(shop.unobserved::get).close();
        case EDIT -> shop.items.set(serial % 3, serial);
        case READ -> new Cache(() -> shop.unobserved.get() + shop.view.size() + shop.total).get();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void actionOnTheWayDown(Action action) {
    inRounds(
        action,
        shop -> assertThrows(StackOverflowError.class, () -> descend(() -> action.perform(shop))));
  }

  @ParameterizedTest
  @EnumSource
  void actionIsTriedAgainAtEachLevelOnTheWayUp(Action action) {
    inRounds(action, shop -> retry(() -> action.perform(shop)));
  }

  @Test
  void batchesNestWithoutEnd() {
    inRounds(Action.BATCH, shop -> assertThrows(StackOverflowError.class, () -> nest(shop)));
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend(Runnable action) {
    action.run();
    descend(action);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void retry(Runnable action) {
    try {
      retry(action);
    } catch (StackOverflowError e) {
      action.run();
    }
  }

  private static void nest(Shop shop) {
    batch(
        () -> {
          shop.price.set(++shop.serial);
          nest(shop);
        });
  }

  /** Frames of another size, which move the place where the stack ends. */
  private static long padded(long frames, Runnable work) {
    if (frames == 0) {
      work.run();
      return 0;
    }
    return frames + padded(frames - 1, work);
  }

  private static void inRounds(Action action, Consumer<Shop> overflow) {
    // A class whose initializer overflows is lost for good, whoever wrote it.
    Shop warm = new Shop();
    action.perform(warm);
    warm.audit();
    for (int round = 0; round < ROUNDS; round++) {
      Shop shop = new Shop();
      int frames = round;
      Runnable job =
          () -> {
            padded(frames, () -> overflow.accept(shop));
            if (frames % 2 == 0) {
              elsewhere(shop::audit); // Before this thread has had a chance to tidy up.
            }
            shop.audit();
            elsewhere(shop::audit);
          };
      Executor smallStack = task -> Crew.withStack(STACK_BYTES, task).start();
      elsewhere(() -> CompletableFuture.runAsync(job, smallStack).join());
    }
  }
}
