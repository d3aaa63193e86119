package signalj.internal.view;

import java.util.Arrays;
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
  /** Does what {@link #readInput} must. */
  private final Supplier<Object> input;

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
    this(
        kind,
        input.node(),
        () -> {
          input.readContent();
          return input;
        });
  }

  DerivedList(Choice input) {
    this("liveList", input, input::readList);
  }

  private DerivedList(String kind, Node list, Supplier<Object> input) {
    // Its owner is the collection's, whose constructor may read it without depending on it.
    super(list.owner, kind + "(" + list.name + ")");
    this.input = input;
    this.kind = kind;
    ToLongFunction<Object> count = unused -> whenWhole(() -> shown().weight());
    size = Composite.counting(owner, name + ".size()", count);
  }

  /** The rows whose shown values are its content. */
  abstract Rows shown();

  /** Has the evaluation count as an update, even if it makes no edit. */
  final void renewToken() {
    token = new Object();
  }

  final Edits edits() {
    if (edits == null) {
      edits = new Edits();
    }
    return edits;
  }

  @Override
  Object readInput() {
    return input.get();
  }

  @Override
  final RuntimeException fail(Throwable failure) {
    if (edits != null) {
      edits.limit(shown());
    }
    return super.fail(failure);
  }

  @Override
  Object publish() {
    List<Edit> all = edits == null ? List.of() : edits.finish(shown());
    edits = null;
    snapshot = null;
    if (!all.isEmpty()) {
      renewToken();
      Journal followed = journal.ifFollowed();
      if (followed != null) {
        followed.append(all, shown().weight());
      }
    }
    return token;
  }

  @Override
  void reset() {
    journal.breakOff();
    edits = null;
    renewToken();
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
  public final Journal.Cursor follow(boolean withContent, EditSubscription subscription) {
    return whenWhole(
        () ->
            new Journal.Cursor(
                withContent ? snapshot() : null, shown().weight(), journal.open(subscription)));
  }

  /** Reads the size. */
  public final int size() {
    return Context.tracker() != null ? (int) size.read().bits() : whenWhole(() -> shown().weight());
  }

  /** Reads one element. */
  public final Object get(int index) {
    return whenWhole(() -> shown().atWeight(Objects.checkIndex(index, shown().weight())).result);
  }

  /** Reads so many elements from an index on. */
  public final Object[] some(int from, int count) {
    return whenWhole(
        () -> {
          Objects.checkFromIndexSize(from, count, shown().weight());
          Object[] some = new Object[count];
          Arrays.setAll(some, i -> shown().atWeight(from + i).result);
          return some;
        });
  }

  /** Reads all elements. Nobody may change the array. */
  public final Object[] all() {
    return whenWhole(this::snapshot);
  }

  private Object[] snapshot() {
    if (snapshot == null) {
      snapshot = shown().results();
    }
    return snapshot;
  }

  /** It owns no network, so it can serve a thread for which a definition is waiting. */
  final <R> R whenWhole(Supplier<R> reader) {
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
