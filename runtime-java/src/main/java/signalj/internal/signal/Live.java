package signalj.internal.signal;

import java.util.function.Function;
import signalj.LiveList;
import signalj.SignalMap;
import signalj.SignalSet;
import signalj.internal.graph.Node;

/** Tells signal collections from other values, with no public method of theirs. */
public final class Live {
  /** The runtime's side of a collection or a view. */
  public interface Backing {
    /** The node that each edit updates. */
    Node node();

    /** Makes a collection refuse edits. */
    default void freeze() {}
  }

  /** Null until there is a collection, so that other programs pay nothing. */
  private static volatile Function<Object, Backing> finder;

  private static volatile Function<Object, Object> copier;

  private Live() {}

  /**
   * Takes a function from any value to its backing, or else to null, and one from a collection to a
   * copy that has all its public types.
   */
  public static void introduce(Function<Object, Backing> find, Function<Object, Object> copy) {
    copier = copy;
    finder = find;
  }

  /** A value that an operator can hold back. Later edits would show through a collection itself. */
  public static Object snapshot(Object value) {
    if (!isOne(value)) {
      return value;
    }
    Object copy = copier.apply(value);
    backingOf(copy).freeze();
    return copy;
  }

  /** Null for any other value. */
  public static Backing backingOf(Object value) {
    Function<Object, Backing> function = finder;
    return function == null ? null : function.apply(value);
  }

  /** Whether a value is a collection or a view. */
  public static boolean isOne(Object value) {
    return backingOf(value) != null;
  }

  static boolean isType(Class<?> type) {
    return LiveList.class.isAssignableFrom(type)
        || type == SignalMap.class
        || type == SignalSet.class;
  }

  /** The node that each edit of a value updates, or null. */
  public static Node nodeOf(Object value) {
    Backing backing = backingOf(value);
    return backing == null ? null : backing.node();
  }
}
