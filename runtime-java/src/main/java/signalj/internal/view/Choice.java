package signalj.internal.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Supplier;
import signalj.LiveList;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Derived;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Live;
import signalj.internal.value.Values;

/**
 * The list that some code gives. It is not asked again for an edit, since it may make a new view.
 */
final class Choice extends Derived {
  private final Supplier<?> list;
  private final String user;

  Choice(String name, String user, Supplier<?> list) {
    super(null, name, Values.REFERENCE, CACHED | Composite.NAMELESS);
    this.user = user;
    this.list = Objects.requireNonNull(list, "list");
  }

  @Override
  protected Object compute() {
    return sequenceOrContent(list.get(), user);
  }

  /** Gives what follows a list edit by edit, or else reads its content. */
  static Object sequenceOrContent(Object list, String user) {
    Object backing =
        Live.backingOf(Objects.requireNonNull(list, () -> "the list of " + user + " is null"));
    // A sublist shares its list's content, but not its indexes.
    return backing instanceof Sequence && list instanceof LiveList
        ? backing
        : new ArrayList<>((Collection<?>) list).toArray();
  }

  /** Reads it, as {@link View#readInput} does. */
  Object readList() {
    Object input = read().reference();
    if (input instanceof Sequence) {
      ((Sequence) input).readContent();
    }
    return input;
  }
}
