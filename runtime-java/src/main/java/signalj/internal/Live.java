package signalj.internal;

import java.util.function.Function;

/** Tells signal collections from other values, with no public method of theirs. */
public final class Live {
  /** Null until there is a collection, so that other programs pay nothing. */
  private static volatile Function<Object, Object> finder;

  private Live() {}

  /** Takes a function from any value to its {@link Content} or {@link View}, or else to null. */
  public static void findWith(Function<Object, Object> function) {
    finder = function;
  }

  static boolean exists() {
    return finder != null;
  }

  static Object partOf(Object value) {
    Function<Object, Object> function = finder;
    return function == null ? null : function.apply(value);
  }

  static boolean isOne(Object value) {
    return partOf(value) != null;
  }

  /** The node that each edit of a value updates, or null. */
  static Node nodeOf(Object value) {
    Object part = partOf(value);
    return part instanceof Content ? ((Content) part).whole() : (Node) part;
  }
}
