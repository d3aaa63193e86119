package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.scope;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import signalj.ListEdit;
import signalj.Subscription;
import signalj.tests.ViewStack.Entry;
import signalj.tests.ViewStack.Item;
import signalj.tests.ViewStack.Level;

/** Edits, reads and follows one random stack of views. */
final class ViewTrial {
  /** A subscription, what it has been told, and what that should be once the updates are over. */
  private record Follower(Subscription handle, Supplier<Object> told, Supplier<Object> expected) {}

  private static final String FAILS = "it fails";

  private final Random random;
  private final int capacity;
  private final boolean mayFail;
  private final ViewStack stack = new ViewStack();
  private final List<Item> items = new ArrayList<>();
  private final List<Follower> followers = new ArrayList<>();
  private int meddlingLeft;
  int edits;
  int failures;

  ViewTrial(long seed, int capacity, boolean mayFail) {
    random = new Random(seed);
    this.capacity = capacity;
    this.mayFail = mayFail;
    for (int id = 0; id < capacity; id++) {
      items.add(new Item(id));
      items.get(id).key = random.nextInt(10);
    }
  }

  private <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }

  void step() {
    meddlingLeft = 2;
    int roll = random.nextInt(100);
    if (roll < 10 && stack.levels.size() < 7) {
      stack.grow(random);
    } else if (roll < 20) {
      follow(any(stack.levels));
    } else if (roll < 26 && !followers.isEmpty()) {
      followers.remove(random.nextInt(followers.size())).handle.close();
    } else if (roll < 40) {
      read(any(stack.levels));
    } else if (roll < 80) {
      change();
    } else {
      tolerate(() -> batch(this::changeSeveral));
    }
    for (Follower follower : followers) {
      Object expected = outcome(follower.expected);
      if (!FAILS.equals(expected)) {
        assertEquals(expected, follower.told.get(), "what a follower was told");
      }
    }
  }

  /** With no element left, no result may be open. */
  void end() {
    meddlingLeft = 0;
    edit(List::clear);
    stack.levels.forEach(this::read);
    assertEquals(0, stack.openResults.get());
  }

  private void tolerate(Runnable work) {
    try {
      work.run();
    } catch (Fault fault) {
      assertTrue(mayFail);
      assertTrue(
          List.of(fault.getSuppressed()).stream().allMatch(Fault.class::isInstance),
          () -> List.of(fault.getSuppressed()).toString());
      failures++;
    }
  }

  private static Object outcome(Supplier<?> read) {
    try {
      return read.get();
    } catch (Fault fault) {
      return FAILS;
    }
  }

  static String joined(List<Entry> entries) {
    return String.join("", entries.stream().map(Level::text).toList());
  }

  private void read(Level level) {
    Object expected = outcome(level.expected);
    assertEquals(expected, outcome(() -> new ArrayList<>(level.live)));
    if (expected instanceof List<?> content) {
      assertEquals(content.size(), level.live.size());
      if (!content.isEmpty()) {
        int index = random.nextInt(content.size());
        assertEquals(content.get(index), level.live.get(index));
      }
    }
    if (random.nextBoolean()) {
      assertEquals(outcome(() -> joined(level.expected.get())), outcome(() -> level.joined));
    }
  }

  private void follow(Level level) {
    if (FAILS.equals(outcome(level.expected))) {
      return;
    }
    Object[] told = {null};
    Supplier<Object> content = level.expected::get;
    switch (random.nextInt(5)) {
      case 0 ->
          add(effect(() -> told[0] = outcome(() -> new ArrayList<>(level.live))), told, content);
      case 1 ->
          add(
              effect(() -> told[0] = outcome(level.live::size)),
              told,
              () -> level.expected.get().size());
      case 2 -> {
        told[0] = level.joined;
        add(
            subscribe(level.joined, text -> told[0] = text),
            told,
            () -> joined(level.expected.get()));
      }
      default -> {
        List<Entry> copy = new ArrayList<>(level.live);
        told[0] = copy;
        add(scope(() -> level.live.onEdit(all -> replay(all, copy))), told, content);
      }
    }
  }

  private void add(Subscription handle, Object[] told, Supplier<Object> expected) {
    followers.add(new Follower(handle, () -> told[0], expected));
  }

  /** It may edit the list first, so that the edits of a nested update have to wait. */
  private void replay(List<ListEdit<Entry>> all, List<Entry> copy) {
    if (meddlingLeft > 0 && random.nextInt(8) == 0) {
      meddlingLeft--;
      change();
    }
    assertFalse(all.isEmpty());
    for (ListEdit<Entry> edit : all) {
      List<Entry> part = copy.subList(edit.index(), edit.index() + edit.removed().size());
      assertEquals(part, edit.removed());
      assertFalse(part.isEmpty() && edit.added().isEmpty());
      part.clear();
      part.addAll(edit.added());
      edits++;
    }
  }

  private void changeSeveral() {
    for (int left = random.nextInt(10) == 0 ? capacity : 1 + random.nextInt(4); left > 0; left--) {
      change();
      if (random.nextInt(capacity / 4 + 1) == 0) {
        read(any(stack.levels));
      } else if (random.nextInt(4 * capacity) == 0) {
        follow(any(stack.levels));
      }
    }
  }

  private void change() {
    Item item = any(items);
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> tolerate(() -> item.key = random.nextInt(10));
      case 3, 4 -> tolerate(() -> item.group = random.nextInt(3));
      case 5 -> tolerate(() -> stack.limit = random.nextInt(10));
      case 6 -> spoilOrMend(item);
      default -> edit(randomEdit());
    }
  }

  private void spoilOrMend(Item item) {
    Item faulty = items.stream().filter(each -> each.isFaulty).findAny().orElse(item);
    tolerate(() -> faulty.isFaulty = mayFail && !faulty.isFaulty);
  }

  private void edit(Consumer<List<Entry>> edit) {
    edit.accept(stack.plain);
    tolerate(() -> edit.accept(stack.list));
  }

  private Consumer<List<Entry>> randomEdit() {
    int size = stack.plain.size();
    int from = random.nextInt(size + 1);
    int to = from + random.nextInt(size - from + 1);
    int number = random.nextInt(10);
    Entry entry = new Entry(any(items), "");
    List<Entry> several =
        random
            .ints(random.nextInt(capacity / 2), 0, capacity)
            .mapToObj(i -> new Entry(items.get(i), ""))
            .toList();
    int kind =
        size > capacity
            ? 7 + random.nextInt(3)
            : from == size ? random.nextInt(3) : random.nextInt(12);
    return switch (kind) {
      case 0, 1 -> list -> list.add(from, entry);
      case 2 -> list -> list.addAll(from, several);
      case 3 -> list -> list.set(from, entry);
      case 4 ->
          list ->
              list.subList(from, to)
                  .sort(Comparator.comparing(each -> each.item().id * number % 7));
      case 5 -> list -> list.add(list.get(from));
      case 6 -> list -> list.replaceAll(each -> each.item().id % 10 == number ? entry : each);
      case 7 -> list -> list.subList(from, to).clear();
      case 8 -> list -> list.removeIf(each -> each.item().id % 10 == number);
      case 9 -> list -> list.remove(entry);
      case 10 -> list -> list.remove(from);
      default -> list -> removeByIterator(list.listIterator(from));
    };
  }

  private static void removeByIterator(ListIterator<Entry> iterator) {
    iterator.next();
    iterator.remove();
  }
}
