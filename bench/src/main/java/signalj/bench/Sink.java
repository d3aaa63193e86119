package signalj.bench;

/** Where every handler puts its value, so that libraries can be compared and nothing is dead. */
final class Sink {
  long total;
  long calls;
  int last;

  void accept(int value) {
    total += value;
    calls++;
    last = value;
  }
}
