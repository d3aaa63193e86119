package signalj.bench;

import java.util.function.IntConsumer;

/** How a library's handler calls compare with those of hand-written code. */
public enum Answer {
  RIGHT,
  /** Each update ends on the right value, but handlers see others on the way. */
  GLITCHES,
  WRONG;

  private static final int UPDATES = 5;

  static Answer of(Library library, Shape shape) {
    Sink expected = new Sink();
    Sink actual = new Sink();
    IntConsumer reference = shape.build(new HandWritten(), expected);
    IntConsumer network = shape.build(library, actual);
    // Some libraries call a handler when it subscribes.
    actual.calls = 0;
    actual.total = 0;
    Answer answer = RIGHT;
    for (int value = 1; value <= UPDATES; value++) {
      reference.accept(value);
      network.accept(value);
      if (actual.calls != expected.calls || actual.total != expected.total) {
        if (actual.calls <= expected.calls || actual.last != expected.last) {
          return WRONG;
        }
        answer = GLITCHES;
      }
    }
    return answer;
  }

  /**
   * Prints the answer of a peer for a shape. It may never come, so the caller sets a time limit.
   */
  public static void main(String[] arguments) {
    System.out.println(of(Peer.valueOf(arguments[0]).library(), Shape.valueOf(arguments[1])));
  }
}
