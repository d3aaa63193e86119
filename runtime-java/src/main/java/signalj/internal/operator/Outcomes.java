package signalj.internal.operator;

import signalj.AsyncValue;

/** Makes each {@link AsyncValue}, whose constructor is not public. */
public final class Outcomes {
  /** That constructor. */
  public interface Maker {
    AsyncValue<?> make(boolean isLoading, Object value, Throwable error);
  }

  private static volatile Maker maker;

  private Outcomes() {}

  /** The class calls this when it is initialized. */
  public static void makeWith(Maker constructor) {
    maker = constructor;
  }

  static AsyncValue<?> of(boolean isLoading, Object value, Throwable error) {
    try {
      if (maker == null) {
        Class.forName(AsyncValue.class.getName(), true, AsyncValue.class.getClassLoader());
      }
    } catch (ClassNotFoundException missing) {
      throw new LinkageError("the signalj runtime has lost a class", missing);
    }
    return maker.make(isLoading, value, error);
  }
}
