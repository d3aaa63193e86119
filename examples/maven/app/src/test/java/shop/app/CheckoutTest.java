package shop.app;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.junit.Test;

public class CheckoutTest {
  @Test
  public void largeOrdersShipFree() {
    Checkout checkout = new Checkout();
    checkout.order.quantity = 10;
    assertTrue(checkout.due >= 300);
    assertEquals(checkout.order.total, checkout.due);
  }
}
