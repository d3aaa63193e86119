package signalj.internal.graph;

/** Ends evaluations that are to start again. One that catches it is discarded all the same. */
public final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  /** So many evaluations nest before they are unwound. */
  static final int MAX_DEPTH = 200;

  /**
   * An evaluation that has been unwound so often stays, and has the deeper ones unwound to it. It
   * may read many deep chains, or make a new one each time.
   */
  static final int MAX_RESTARTS = 3;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no trace, and takes no suppressed ones.
  static final Unwind INSTANCE = new Unwind();

  private Unwind() {
    super("signalj starts this evaluation again", null, false, false);
  }
}
