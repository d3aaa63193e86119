package signalj.internal.view;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import signalj.internal.collection.Edit;
import signalj.internal.collection.EditSubscription;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;
import signalj.internal.graph.Node;
import signalj.internal.signal.Composite;

/** A view that is a list itself. */
public abstract class DerivedList extends View implements Sequence {
  private final Sequence input;
  private final Journal.Slot journal = new Journal.Slot();

  /** What has changed since the last attempt that succeeded, or null. */
  private Edits edits;

  /** The field that it is named after, or null. */
  public String field;

  /** Such as {@code sorted}. */
  public final String kind;

  private Object token = new Object();

  /** Its content, once somebody has needed all of it. */
  private Object[] snapshot;

  /** Is updated only if the size changes. */
  private final Composite size;

  DerivedList(String kind, Sequence input) {
    // Its owner is the collection's, whose constructor may read it without depending on it.
    super(input.node().owner, kind + "(" + input.node().name + ")");
    this.input = input;
    this.kind = kind;
    ToLongFunction<Object> count = unused -> whenWhole(() -> Row.weight(shown().root));
    size = Composite.counting(owner, name + ".size()", count);
  }

  /** The rows whose shown values are its content. */
  abstract Rows shown();

  final Edits edits() {
    if (edits == null) {
      edits = new Edits();
    }
    return edits;
  }

  @Override
  final Object readInput() {
    input.readContent();
    return input;
  }

  @Override
  Object publish(Context context) {
    List<Edit> all = edits == null ? List.of() : edits.finish();
    edits = null;
    snapshot = null;
    if (!all.isEmpty()) {
      token = new Object();
      Journal followed = journal.ifFollowed();
      if (followed != null) {
        followed.append(all, Row.weight(shown().root));
      }
    }
    return token;
  }

  @Override
  void reset(Context context) {
    journal.breakOff();
    edits = null;
    token = new Object();
  }

  @Override
  public final void readContent() {
    read().reference();
  }

  @Override
  public final Node node() {
    return this;
  }

  @Override
  public final Journal.Start follow(boolean withContent, EditSubscription subscription) {
    return whenWhole(
        () ->
            new Journal.Start(
                withContent ? snapshot() : null,
                Row.weight(shown().root),
                journal.open(subscription)));
  }

  /** Reads the size. */
  public final int size() {
    return Context.tracker() != null
        ? (int) size.read().bits()
        : whenWhole(() -> Row.weight(shown().root));
  }

  /** Reads one element. */
  public final Object get(int index) {
    return whenWhole(() -> shown().shownAt(Objects.checkIndex(index, Row.weight(shown().root))));
  }

  /** Reads all elements. Nobody may change the array. */
  public final Object[] all() {
    return whenWhole(this::snapshot);
  }

  private Object[] snapshot() {
    if (snapshot == null) {
      snapshot = shown().allShown();
    }
    return snapshot;
  }

  /** It owns no network, so it can serve a thread for which a definition is waiting. */
  private <R> R whenWhole(Supplier<R> reader) {
    while (true) {
      readContent();
      synchronized (this) {
        if (isWhole) {
          return reader.get();
        }
      }
      Thread.onSpinWait(); // Another thread has begun to evaluate it since the read.
    }
  }
}
