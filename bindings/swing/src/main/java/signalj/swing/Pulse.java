package signalj.swing;

import signalj.Signal;

/** A signal that tells only that something has happened. */
final class Pulse {
  @Signal private int count;

  void send() {
    count++;
  }

  int follow() {
    return count;
  }
}
