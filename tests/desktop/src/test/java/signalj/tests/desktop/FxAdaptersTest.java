package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static signalj.Signals.batch;
import static signalj.Signals.count;
import static signalj.Signals.effect;
import static signalj.Signals.ref;
import static signalj.Signals.scope;
import static signalj.javafx.FxSignals.observable;
import static signalj.javafx.FxSignals.observableList;
import static signalj.javafx.FxSignals.property;
import static signalj.javafx.FxSignals.read;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.Subscription;

/** No toolkit runs here. */
@ExtendWith(Watchdog.class)
class FxAdaptersTest {
  @Signal String text = "a";
  @Signal final int updates = count(text);
  @Signal int number;

  private final List<String> log = new ArrayList<>();
  private int evaluations;

  private int twice() {
    evaluations++;
    return 2 * number;
  }

  private <T> ChangeListener<T> logger() {
    return (unused, before, now) -> log.add(before + ">" + now);
  }

  /** Each step is also taken on JavaFX's own property, whose listeners must hear the same. */
  @Test
  void propertyNotifiesAsJavaFxDoes() {
    Random random = new Random(1);
    List<Property<String>> both = List.of(property(ref(text)), new SimpleStringProperty("a"));
    List<List<String>> heard = List.of(new ArrayList<>(), new ArrayList<>());
    List<InvalidationListener> lazy =
        heard.stream().<InvalidationListener>map(to -> unused -> to.add("invalid")).toList();
    List<ChangeListener<String>> eager =
        heard.stream()
            .<ChangeListener<String>>map(to -> (unused, before, now) -> to.add(before + now))
            .toList();
    for (int step = 0; step < 5000; step++) {
      int action = random.nextInt(12);
      String value = "v" + random.nextInt(3);
      for (int i = 0; i < 2; i++) {
        Property<String> property = both.get(i);
        switch (action) {
          case 0 -> property.addListener(lazy.get(i));
          case 1 -> property.addListener(eager.get(i));
          case 2, 3 -> property.removeListener(lazy.get(i));
          case 4, 5, 6 -> property.removeListener(eager.get(i));
          case 7 -> heard.get(i).add(property.getValue());
          default -> property.setValue(value);
        }
      }
      assertEquals(heard.get(1), heard.get(0), "step " + step);
      heard.forEach(List::clear);
    }
  }

  @Test
  void valueIsLazyAndObservesOnlyForListeners() {
    ObservableValue<Integer> value = observable(this::twice);
    InvalidationListener listener = unused -> log.add("invalid");
    value.addListener(listener);
    evaluations = 0;
    number = 1;
    number = 2;
    assertEquals("[invalid] 0", log + " " + evaluations);
    assertEquals(4, value.getValue());
    value.removeListener(listener);
    evaluations = 0;
    number = 3;
    assertEquals("[invalid] 0", log + " " + evaluations);
  }

  @Test
  void valueIsCurrentInABatchAndSurvivesAFailure() {
    ObservableValue<Integer> value = observable(() -> 12 / (number + 1));
    value.addListener(logger());
    batch(
        () -> {
          number = 1;
          assertEquals(6, value.getValue());
          number = 2;
        });
    assertThrows(ArithmeticException.class, () -> number = -1);
    number = 3;
    assertEquals(List.of("12>4", "4>3"), log);
  }

  @Test
  void adapterEndsWithItsOwnScopeOnly() {
    List<ObservableValue<Integer>> made = new ArrayList<>();
    Subscription owner = scope(() -> made.add(observable(this::twice)));
    scope(() -> made.get(0).addListener(logger())).close();
    number = 1;
    owner.close();
    number = 2;
    assertEquals("[0>2] 4", log + " " + made.get(0).getValue());
  }

  @Test
  void bindingsOutliveTheirAdaptersAndNeverEcho() {
    Property<String> other = new SimpleStringProperty();
    Property<Integer> leader = new SimpleObjectProperty<>(1);
    other.bindBidirectional(property(ref(text)));
    property(ref(number)).bind(leader);
    for (int i = 0; i < 3; i++) {
      System.gc();
      other.setValue("typed " + i);
      assertEquals("typed " + i, text);
      text = "assigned " + i;
      assertEquals(text, other.getValue());
      leader.setValue(i + 5);
      assertEquals(i + 5, number);
    }
    assertEquals(6, updates);
  }

  @Test
  void boundPropertyCannotBeSet() {
    Property<String> property = property(ref(text));
    Property<String> leader = new SimpleStringProperty("b");
    property.bind(leader);
    assertThrows(RuntimeException.class, () -> property.setValue("c"));
    property.unbind();
    leader.setValue("d");
    assertEquals("b false", text + " " + property.isBound());
  }

  @Test
  void weakListenerLetsItsPropertyGo() {
    Property<Integer> follower = new SimpleObjectProperty<>();
    follower.bind(observable(this::twice));
    assertEquals(0, follower.getValue());
    WeakReference<Object> dropped = new WeakReference<>(follower);
    follower = null;
    Watchdog.assertCollected(dropped);
    evaluations = 0;
    number = 1;
    number = 2;
    assertEquals(0, evaluations);
  }

  @Test
  void definitionFollowsAnObservableWithOneListener() {
    int[] listeners = {0};
    SimpleIntegerProperty width =
        new SimpleIntegerProperty(2) {
          @Override
          public void addListener(InvalidationListener listener) {
            listeners[0]++;
            super.addListener(listener);
          }

          @Override
          public void removeListener(InvalidationListener listener) {
            listeners[0]--;
            super.removeListener(listener);
          }
        };
    IntegerBinding doubled = width.multiply(2);
    @Signal int area = read(width).intValue() * 3;
    @Signal(Signal.Kind.CACHED)
    int kept = read(doubled).intValue();
    Subscription effect = effect(() -> log.add("" + area));
    for (int next = 3; next < 5; next++) {
      System.gc();
      width.set(next);
      assertEquals(2 * next, kept);
    }
    effect.close();
    width.set(9);
    // The other is that of the binding.
    assertEquals("[6, 9, 12] 2", log + " " + listeners[0]);
  }

  @Test
  void listChangesAreAcceptedByJavaFx() {
    Random random = new Random(1);
    SignalList<Item> items = new SignalList<>();
    Comparator<String> order = Comparator.naturalOrder();
    List<Runnable> checks = new ArrayList<>();
    for (LiveList<Item> source : List.of(items, Item.evenInOrder(items))) {
      LiveList<String> texts = source.mapped(Item::toString);
      ObservableList<String> adapter = observableList(texts);
      List<String> replayed = new ArrayList<>();
      Bindings.bindContent(replayed, adapter);
      List<String> sorted = adapter.sorted(order);
      List<String> filtered = adapter.filtered(each -> each.contains("2"));
      List<Item> replayedItems = new ArrayList<>();
      ObservableList<Item> itemAdapter = observableList(source);
      Bindings.bindContent(replayedItems, itemAdapter);
      List<Item> unfiltered = itemAdapter.filtered(item -> true);
      checks.add(() -> assertEquals(List.of(source, source), List.of(replayedItems, unfiltered)));
      checks.add(() -> assertEquals(texts, replayed));
      checks.add(() -> assertEquals(texts.stream().sorted(order).toList(), sorted));
      checks.add(
          () -> assertEquals(texts.stream().filter(each -> each.contains("2")).toList(), filtered));
    }
    for (int step = 0; step < 2000; step++) {
      Item.editAtRandom(items, random);
      checks.forEach(Runnable::run);
    }
  }

  @Test
  void listenersSeeEachEditAndEditsGoThrough() {
    SignalList<Integer> numbers = new SignalList<>(List.of(1, 2, 3, 4));
    ObservableList<Integer> adapter = observableList(numbers);
    ListChangeListener<Integer> listener = change -> log.add(change.getList().toString());
    adapter.addListener(listener);
    numbers.removeIf(each -> each % 2 == 0);
    adapter.setAll(7, 5);
    adapter.sort(null);
    adapter.removeListener(listener);
    adapter.add(9);
    assertEquals(
        "[[1, 3, 4], [1, 3], [7, 5], [5, 7]] [5, 7, 9] [5, 7, 9]",
        log + " " + numbers + " " + adapter);
  }

  @Test
  void derivedBindingIsFollowedThoughNobodyKeepsIt() {
    SimpleStringProperty typed = new SimpleStringProperty("");
    effect(() -> log.add("" + read(typed.length().add(1))));
    for (String next : List.of("a", "abc")) {
      System.gc();
      typed.set(next);
    }
    assertEquals(List.of("1", "2", "4"), log);
  }

  @Test
  void returnToTheOldValueInABatchIsShown() {
    Property<String> other = new SimpleStringProperty();
    other.bindBidirectional(property(ref(text)));
    batch(
        () -> {
          other.setValue("z");
          text = "a";
        });
    assertEquals("a", other.getValue());
  }

  @Test
  void numbersTakeTheTypeOfTheSource() {
    Property<Number> other = new SimpleDoubleProperty();
    other.bindBidirectional(property(ref(number)));
    other.setValue(4.0);
    assertEquals(4, number);
    number = 6;
    assertEquals(6.0, other.getValue());
  }

  @Test
  void scopeDoesNotKeepAdaptersThatAreDropped() {
    List<WeakReference<Object>> made = new ArrayList<>();
    Subscription owner = scope(() -> made.add(new WeakReference<>(observable(this::twice))));
    Watchdog.assertCollected(made.get(0));
    owner.close();
  }

  @Test
  void editByAnOutdatedIndexIsRefused() {
    SignalList<String> letters = new SignalList<>(List.of("a", "b", "c"));
    ObservableList<String> adapter = observableList(letters);
    adapter.addListener((InvalidationListener) unused -> {});
    batch(
        () -> {
          adapter.remove(adapter.indexOf("a"));
          assertThrows(IllegalStateException.class, () -> adapter.remove(adapter.indexOf("b")));
          assertThrows(IllegalStateException.class, () -> FXCollections.reverse(adapter));
        });
    assertEquals(List.of("b", "c"), adapter);
  }

  @Test
  void reorderingIsAPermutationAndManyEditsAreOneChange() {
    SignalList<Item> items =
        new SignalList<>(IntStream.range(0, 1000).mapToObj(i -> new Item(2 * i)).toList());
    ObservableList<Item> adapter = observableList(Item.evenInOrder(items));
    adapter.addListener(
        (ListChangeListener<Item>)
            change -> {
              change.next();
              log.add(
                  change.wasPermutated()
                      ? "0 to " + change.getPermutation(0)
                      : "-" + change.getRemovedSize() + "+" + change.getAddedSize());
            });
    items.get(0).key = 6;
    batch(() -> IntStream.range(0, 500).forEach(i -> items.get(2 * i).key = 1));
    assertEquals(List.of("0 to 2", "-1000+500"), log);
  }
}
