package signalj.internal.graph;

/** Ends evaluations that are to start again. One that catches it is discarded all the same. */
public final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no trace, and takes no suppressed ones.
  static final Unwind INSTANCE = new Unwind();

  private Unwind() {
    super("signalj starts this evaluation again", null, false, false);
  }
}
