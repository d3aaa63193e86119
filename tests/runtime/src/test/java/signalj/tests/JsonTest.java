package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.count;
import static signalj.Signals.subscribe;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import signalj.Signal;

class JsonTest {
  static final class Order {
    @Signal public int quantity = 1;

    @JsonProperty("unit_price")
    @SerializedName("unit_price")
    @Signal
    private int unitPrice = 10;

    @Signal public int total = quantity * unitPrice;
    @Signal public int edits = count(quantity);
  }

  /** Gson makes it without a constructor. */
  static final class Line {
    @Signal int quantity;
    @Signal int doubled = quantity * 2;
    @Signal final int taxed;

    Line(int percent) {
      taxed = quantity * (100 + percent);
    }
  }

  private static final String JSON = "{\"quantity\":3,\"unit_price\":10}";

  private static Order observedOrder() {
    Order order = new Order();
    subscribe(order.total, unused -> {});
    order.quantity = 3;
    return order;
  }

  private static void assertLive(Order copy) {
    List<Integer> totals = new ArrayList<>();
    assertEquals(30, copy.total);
    subscribe(copy.total, totals::add);
    copy.quantity++;
    assertEquals(List.of(40), totals);
    assertEquals(1, copy.edits);
  }

  @Test
  void jacksonStoresSourcesOnly() throws JsonProcessingException {
    ObjectMapper mapper = new ObjectMapper();
    assertEquals(JSON, mapper.writeValueAsString(observedOrder()));
    assertLive(mapper.readValue(JSON, Order.class));
  }

  @Test
  void gsonStoresSourcesOnly() {
    assertEquals(JSON, new Gson().toJson(observedOrder()));
    assertLive(new Gson().fromJson(JSON, Order.class));
  }

  @Test
  void copyWithoutItsCapturesSaysSo() {
    assertEquals("{\"quantity\":0}", new Gson().toJson(new Line(20)));
    Line copy = new Gson().fromJson("{\"quantity\":4}", Line.class);
    assertEquals(8, copy.doubled);
    Exception failure =
        assertThrows(IllegalStateException.class, () -> assertEquals(0, copy.taxed));
    assertTrue(failure.getMessage().contains("Line.taxed"));
  }
}
