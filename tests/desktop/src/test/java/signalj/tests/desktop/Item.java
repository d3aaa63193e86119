package signalj.tests.desktop;

import static signalj.Signals.batch;

import java.util.Comparator;
import java.util.Random;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/** An element for the tests of lists, and random things to do to a list of them. */
final class Item {
  @Signal int key;
  @Signal String label = "";

  Item(int key) {
    this.key = key;
  }

  static LiveList<Item> evenInOrder(LiveList<Item> list) {
    return list.filtered(item -> item.key % 2 == 0)
        .sorted(Comparator.comparingInt(item -> item.key));
  }

  static void editAtRandom(SignalList<Item> list, Random random) {
    int at = random.nextInt(list.size() + 1);
    switch (at == list.size() ? 0 : random.nextInt(40)) {
      case 0, 1, 2, 3 -> list.add(at, new Item(random.nextInt(100)));
      case 4 ->
          list.addAll(
              at,
              random.ints(random.nextInt(8) == 0 ? 900 : 9, 0, 100).mapToObj(Item::new).toList());
      case 5, 6, 7 -> list.remove(at);
      case 8 -> list.removeIf(item -> random.nextInt(3) == 0);
      case 9 -> list.subList(at, list.size()).clear();
      case 10, 11 -> list.set(at, new Item(random.nextInt(100)));
      case 12 -> list.sort(Comparator.comparing(item -> item.label));
      case 13, 14, 15, 16 ->
          batch(() -> random.ints(5).forEach(unused -> editAtRandom(list, random)));
      case 17, 18, 19, 20, 21, 22 -> list.get(at).label = "label " + random.nextInt(5);
      default -> list.get(at).key = random.nextInt(100);
    }
  }

  @Override
  public String toString() {
    return key + label;
  }
}
