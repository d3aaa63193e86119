package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static signalj.Signals.reduce;
import static signalj.Signals.subscribe;

import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.SignalMap;
import signalj.SignalSet;

class StoredCollectionsTest {
  static final class Item implements Serializable {
    private static final long serialVersionUID = 1;

    @Signal public int cost;
  }

  static final class Cart implements Serializable {
    private static final long serialVersionUID = 1;

    public final SignalList<Item> items = new SignalList<>();
    public final SignalSet<String> tags = new SignalSet<>();
    public final SignalMap<String, Integer> stock = new SignalMap<>();

    @Signal
    int total =
        reduce(items, 0, item -> item.cost, Integer::sum)
            + tags.size()
            + stock.getOrDefault("tea", 0);

    @Signal(Signal.Kind.CACHED)
    LiveList<Item> dear = items.filtered(item -> item.cost > 5);

    Item add(int cost) {
      Item item = new Item();
      item.cost = cost;
      items.add(item);
      return item;
    }
  }

  static final class DeclaredAsList implements Serializable {
    private static final long serialVersionUID = 1;

    public final List<Integer> replaced = new SignalList<>();
    @JsonMerge public final List<Integer> merged = new SignalList<>();
  }

  private static final String JSON =
      "{\"items\":[{\"cost\":3}],\"tags\":[\"new\"],\"stock\":{\"tea\":10}}";

  private static Cart observedCart() {
    Cart cart = new Cart();
    subscribe(cart.total + cart.dear.size(), unused -> {});
    cart.add(3);
    cart.tags.add("new");
    cart.stock.put("tea", 10);
    return cart;
  }

  private static void assertLive(Cart copy) {
    List<Integer> totals = new ArrayList<>();
    assertEquals(14, copy.total);
    subscribe(copy.total, totals::add);
    copy.items.get(0).cost = 6;
    Item added = copy.add(100);
    copy.tags.clear();
    copy.stock.put("tea", 0);
    assertEquals(List.of(17, 117, 116, 106), totals);
    assertEquals(List.of(copy.items.get(0), added), copy.dear);
  }

  private static <T> T serialized(T object, Class<T> type)
      throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void jackson() throws IOException {
    assertEquals(JSON, new ObjectMapper().writeValueAsString(observedCart()));
    assertLive(new ObjectMapper().readValue(JSON, Cart.class));
  }

  @Test
  void gson() {
    assertEquals(JSON, new Gson().toJson(observedCart()));
    assertLive(new Gson().fromJson(JSON, Cart.class));
  }

  @Test
  void javaSerialization() throws IOException, ClassNotFoundException {
    assertLive(serialized(observedCart(), Cart.class));
  }

  @Test
  void fieldDeclaredAsListFaresAsTheManualSays() throws IOException, ClassNotFoundException {
    String json = "{\"replaced\":[1],\"merged\":[2]}";
    DeclaredAsList byJackson = new ObjectMapper().readValue(json, DeclaredAsList.class);
    assertFalse(byJackson.replaced instanceof SignalList);
    assertEquals(SignalList.class, byJackson.merged.getClass());
    assertFalse(new Gson().fromJson(json, DeclaredAsList.class).replaced instanceof SignalList);
    assertEquals(
        SignalList.class,
        serialized(new DeclaredAsList(), DeclaredAsList.class).replaced.getClass());
  }
}
