package shop.app;

import static signalj.Signals.subscribe;

import shop.model.Order;
import signalj.Signal;

/** Adds shipping to small orders. */
public final class Checkout {
  final Order order = new Order();
  @Signal int due = order.total + (order.total < 100 ? 5 : 0);

  public static void main(String[] args) {
    Checkout checkout = new Checkout();
    subscribe(checkout.due, due -> System.out.println("due " + due));
    checkout.order.quantity = 3;
  }
}
