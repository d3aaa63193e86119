package desktop.model;

import signalj.Signal;

/** The first of the 7GUIs. */
public final class Counter {
  @Signal public int count;
}
