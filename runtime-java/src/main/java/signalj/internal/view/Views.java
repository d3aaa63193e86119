package signalj.internal.view;

import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import signalj.internal.collection.Sequence;

/** Makes the views. {@link signalj.LiveList} describes them. */
public final class Views {
  private Views() {}

  public static DerivedList filtered(Sequence input, Predicate<Object> test) {
    return new Filtered(input, test);
  }

  public static DerivedList sorted(Sequence input, Comparator<Object> order) {
    return new Sorted(input, order);
  }

  public static DerivedList mapped(Sequence input, Function<Object, Object> each) {
    return new Mapped("mapped", input, each);
  }

  /** The lists are a view of their own, so that an edit of one does not call the function again. */
  public static DerivedList flatMapped(Sequence input, Function<Object, Object> each) {
    return new Concatenated(new Mapped("lists", input, each));
  }

  /** The last function makes a group of its key and of what makes its list. */
  public static DerivedList grouped(
      Sequence input,
      Function<Object, Object> key,
      BiFunction<Object, Supplier<DerivedList>, Object> group) {
    return new Copy("grouped", new Grouped(input, key, group));
  }

  public static DerivedList range(String kind, Sequence input, IntSupplier from, IntSupplier to) {
    return new Range(kind, input, from, to);
  }

  public static DerivedList scanned(
      Sequence input, Object initial, BiFunction<Object, Object, Object> step) {
    return new Scanned(input, initial, step);
  }

  public static DerivedList chosen(Supplier<?> list) {
    return new Copy(new Choice("a supplier", "liveList", list));
  }
}
