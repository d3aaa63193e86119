package signalj.bench;

/** Where every handler puts its value, so that libraries can be compared and nothing is dead. */
final class Sink {
  long total;
  long calls;
  int last;
  long evaluations;

  void accept(int value) {
    total += value;
    calls++;
    last = value;
  }

  /** Gives the value of a cell of a grid, and counts the evaluation. */
  int evaluate(int salt, int key, int chosen) {
    evaluations++;
    return Grid.mix(salt, key, chosen);
  }
}
