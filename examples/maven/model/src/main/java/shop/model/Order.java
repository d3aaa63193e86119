package shop.model;

import signalj.Signal;

/** An order whose total follows its quantity. */
public final class Order {
  @Signal public int quantity = 1;
  @Signal public int total = quantity * 30;
}
