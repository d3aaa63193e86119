package signalj.tests;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signals.batch;
import static signalj.Signals.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import signalj.ListEdit;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.tests.ViewStack.Entry;
import signalj.tests.ViewStack.Item;
import signalj.tests.ViewStack.Level;

/** Threads edit one list, assign its elements' signals and read its views, all at once. */
class RacingViewsTest {
  private static final int STACKS = Integer.getInteger("racingNetworks", 3000) / 6;
  private static final int PATIENCE_SECONDS = 30;

  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void viewsAndTheirFollowersEndUpRight() throws Exception {
    for (int seed = 0; seed < STACKS; seed++) {
      try {
        raceAndAudit(new Random(seed));
      } catch (AssertionError failure) {
        throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
  }

  private void raceAndAudit(Random random) throws Exception {
    ViewStack stack = new ViewStack();
    List<Item> items = random.ints(12, 0, 100).mapToObj(Item::new).toList();
    items.forEach(item -> stack.list.add(new Entry(item, "")));
    List<Runnable> audits = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      stack.grow(random);
      Level level = stack.levels.get(i + 1);
      follow(level, random.nextInt(3), audits);
    }
    List<Callable<Object>> racers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Random own = new Random(random.nextLong());
      racers.add(Executors.callable(() -> own.ints(40).forEach(unused -> act(stack, items, own))));
    }
    for (Future<Object> racer : threads.invokeAll(racers, PATIENCE_SECONDS, SECONDS)) {
      racer.get();
    }
    for (int round = 0; round < 4; round++) {
      stack.plain.clear();
      stack.plain.addAll(stack.list);
      audits.forEach(Runnable::run);
      for (Level level : stack.levels) {
        assertEquals(level.expected.get(), level.live);
        assertEquals(ViewTrial.joined(level.expected.get()), level.joined);
      }
      // More rounds show a dependency that was lost while the content happened to be right.
      items.forEach(item -> item.key = random.nextInt(10));
    }
  }

  private static void follow(Level level, int way, List<Runnable> audits) {
    if (way == 0) {
      List<Entry> copy = new ArrayList<>(level.live);
      level.live.onEdit(
          edits -> {
            for (ListEdit<Entry> edit : edits) {
              copy.subList(edit.index(), edit.index() + edit.removed().size()).clear();
              copy.addAll(edit.index(), edit.added());
            }
          });
      audits.add(() -> assertEquals(level.expected.get(), copy, "the replayed edits"));
    } else if (way == 1) {
      AtomicReference<String> seen = new AtomicReference<>();
      effect(Runnable::run, () -> seen.set(level.joined));
      audits.add(
          () -> assertEquals(ViewTrial.joined(level.expected.get()), seen.get(), "the last run"));
    }
  }

  private static void act(ViewStack stack, List<Item> items, Random random) {
    Item item = items.get(random.nextInt(items.size()));
    switch (random.nextInt(9)) {
      case 0, 1 -> item.key = random.nextInt(10);
      case 2 -> item.group = random.nextInt(3);
      case 3 -> stack.limit = random.nextInt(10);
      case 4 -> stack.list.add(new Entry(item, ""));
      case 5 -> stack.list.remove(new Entry(item, ""));
      case 6 -> batch(() -> random.ints(3).forEach(unused -> act(stack, items, random)));
      case 7 -> LockSupport.parkNanos(1);
      default ->
          stack
              .levels
              .get(random.nextInt(stack.levels.size()))
              .live
              .forEach(Assertions::assertNotNull);
    }
  }

  private static final class Account {
    @Signal private int balance = 1;

    synchronized int balance() {
      return balance;
    }
  }

  @Test
  void functionThatWaitsForAWritersLockCausesNoDeadlock() throws Exception {
    Account account = new Account();
    SignalList<Account> accounts = new SignalList<>();
    CountDownLatch isTesting = new CountDownLatch(1);
    LiveList<Account> solvent =
        accounts.filtered(
            each -> {
              isTesting.countDown();
              return each.balance() > 0;
            });
    accounts.add(account);
    Future<Integer> writer =
        threads.submit(
            () -> {
              Future<Integer> reader;
              int size;
              synchronized (account) {
                reader = threads.submit(solvent::size);
                isTesting.await();
                account.balance = 0;
                size = solvent.size();
              }
              return size + reader.get();
            });
    assertEquals(0, writer.get(PATIENCE_SECONDS, SECONDS));
  }
}
