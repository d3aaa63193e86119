package signalj.internal.operator;

import signalj.AsyncValue;

/** Makes each {@link AsyncValue}, whose constructor is not public. */
public final class Outcomes {
  /** Where the newest request stands. */
  public enum Phase {
    IDLE,
    LOADING,
    DONE
  }

  /** That constructor. */
  public interface Maker {
    AsyncValue<?> make(Phase phase, Object value, Throwable error, Runnable reload);
  }

  private static volatile Maker maker;

  private Outcomes() {}

  /** The class calls this when it is initialized. */
  public static void makeWith(Maker constructor) {
    maker = constructor;
  }

  static AsyncValue<?> of(Phase phase, Object value, Throwable error, Runnable reload) {
    try {
      if (maker == null) {
        Class.forName(AsyncValue.class.getName(), true, AsyncValue.class.getClassLoader());
      }
    } catch (ClassNotFoundException missing) {
      throw new LinkageError("the signalj runtime has lost a class", missing);
    }
    return maker.make(phase, value, error, reload);
  }
}
