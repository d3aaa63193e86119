package signalj.bench;

/** How a library's handler calls compare with those of hand-written code. */
public enum Answer {
  RIGHT,
  /** Each update ends on the right value, but handlers see others on the way. */
  GLITCHES,
  WRONG;

  static Answer of(Library library, Shape shape) {
    return of(Trace.of(library, shape), Trace.of(new HandWritten(), shape));
  }

  private static Answer of(Trace trace, Trace reference) {
    Answer answer = RIGHT;
    for (int i = 0; i < reference.updates().size(); i++) {
      Trace.Update actual = trace.updates().get(i);
      Trace.Update expected = reference.updates().get(i);
      if (actual.calls() != expected.calls() || actual.total() != expected.total()) {
        if (actual.calls() <= expected.calls() || actual.last() != expected.last()) {
          return WRONG;
        }
        answer = GLITCHES;
      }
    }
    return answer;
  }

  /** Prints a peer's answer for a shape, its evaluations per update, and its calls. */
  public static void main(String[] arguments) {
    Shape shape = Shape.valueOf(arguments[1]);
    Trace trace = Trace.of(Peer.valueOf(arguments[0]).library(), shape);
    Answer answer = of(trace, Trace.of(new HandWritten(), shape));
    System.out.println(answer + " " + trace.evaluations() + " " + trace.calls());
  }
}
