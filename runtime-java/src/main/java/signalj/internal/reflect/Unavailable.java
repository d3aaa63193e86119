package signalj.internal.reflect;

/** Stands for a value that cannot be looked at, and says why. */
public final class Unavailable extends Error {
  private static final long serialVersionUID = 1;

  /** Takes the reason. */
  public Unavailable(String reason) {
    super(reason, null, false, false);
  }
}
