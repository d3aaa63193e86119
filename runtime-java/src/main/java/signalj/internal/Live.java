package signalj.internal;

import java.util.function.Function;

/** Tells signal collections from other values, with no public method of theirs. */
public final class Live {
  /** Null until there is a collection, so that other programs pay nothing. */
  private static volatile Function<Object, Object> finder;

  private static volatile Function<Object, Object> copier;

  private Live() {}

  /**
   * Takes a function from any value to its {@link Content} or {@link View}, or else to null, and
   * one from a collection to a copy that has all its public types.
   */
  public static void introduce(Function<Object, Object> find, Function<Object, Object> copy) {
    copier = copy;
    finder = find;
  }

  /** A value that an operator can hold back. Later edits would show through a collection itself. */
  static Object snapshot(Object value) {
    if (!isOne(value)) {
      return value;
    }
    Object copy = copier.apply(value);
    ((Content) partOf(copy)).freeze();
    return copy;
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
