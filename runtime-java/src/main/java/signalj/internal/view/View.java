package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import signalj.internal.collection.Edit;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.PartLink;
import signalj.internal.graph.Reader;
import signalj.internal.value.Failures;
import signalj.internal.value.Values;

/**
 * Something that is worked out from a list row by row. To the network it is a distinct cache, whose
 * value is a token for its content. Its evaluation takes the list's edits, and looks at the rows
 * that updates have reached. It owns the network but for each call of user code. Any such call may
 * end it, so the rows must be in order before each.
 */
public abstract class View extends Derived {
  /** With more changes than this and than a share of the rows, it goes through all of them. */
  private static final int FEW = 32;

  private static final int SHARE = 8;

  /** One row for each element of the input, in its order. */
  Rows rows = new Rows();

  /** The rows that are due, and some that are no longer. It is empty while many are due. */
  final ArrayDeque<Row> due = new ArrayDeque<>(1);

  boolean areManyDue;

  /** It has begun to go through all rows, and not come to the end. */
  private boolean isSweeping;

  /** The row whose call has failed last. It is tried first, so that failing again is quick. */
  private Row failed;

  /** False from the start of an evaluation until one succeeds. The monitor guards it. */
  boolean isWhole;

  /** It is at work on the rows. If it still is at the next evaluation, that was cut short. */
  private boolean isMoving;

  private Dependencies dependencies = new Dependencies(this, new PartLink.Gate(this));
  private Object input;
  private Journal.Cursor cursor;

  /** What its evaluation works with. A thread that has lost the network must not look at them. */
  Context context;

  private RowReads reads;

  View(Object owner, String name) {
    super(owner, name, Values.REFERENCE, CACHED | DISTINCT | ANCHORED | NEVER_BLOCKS | HAS_PARTS);
  }

  /** Reads the input, and gives a {@link Sequence}, or an array that is new at each change. */
  abstract Object readInput();

  Row newRow(Object element) {
    return new Row(element);
  }

  /** Comes before a row is taken out, which may come back elsewhere. It must leave no weight. */
  abstract void removing(Row row, int weightBefore);

  /** Follows the insertion of a row, which is new or has moved. */
  void inserted(Row row, boolean isNew) {
    row.mustRun |= isNew;
    enqueue(row);
  }

  /** Lets go of a row that has not come back. */
  void drop(Row row) {
    row.isDue = false;
    dependencies.release(context, row);
  }

  /** Calls its function for a row. It runs while the network is lent, so it changes nothing. */
  abstract Object call(Row row, Object argument, RowReads recorder);

  /** Looks at a row that is due. */
  abstract void refresh(Row row, int weightBefore);

  /** Ends an evaluation in which nothing has failed, and gives the value. */
  abstract Object publish();

  /** Forgets all that it has worked out, other than {@link #rows}. */
  abstract void reset();

  final boolean isMany(int changes) {
    return changes > FEW + rows.size() / SHARE;
  }

  void enqueue(Row row) {
    if (!row.isDue) {
      row.isDue = true;
      if (!areManyDue) {
        due.add(row);
        if (isMany(due.size())) {
          expectMany();
        }
      }
    }
  }

  final void expectMany() {
    areManyDue = true;
    due.clear();
  }

  /** Has a row's function called, whatever its dependencies say. */
  final void outdate(Row row) {
    row.mustRun = true;
    enqueue(row);
  }

  /** Looks at the rows that are due: one by one, or if they are many, in one sweep. */
  void work() {
    if (failed != null && failed.isDue && failed.parent != null) {
      refreshDue(failed, failed.weightBefore());
    }
    failed = null;
    while (beginSweep()) {
      int weightBefore = 0;
      for (Rows.Branch leaf = rows.firstLeaf();
          leaf != null;
          leaf = (Rows.Branch) leaf.neighbour(1)) {
        for (int i = 0; i < leaf.count; weightBefore += leaf.children[i++].weight) {
          refreshDue(leaf.children[i], weightBefore);
        }
      }
      endSweep();
    }
    for (Row row; (row = due.peek()) != null; due.remove(row)) {
      refreshDue(row, row.isDue ? row.weightBefore() : 0);
    }
  }

  private void refreshDue(Row row, int weightBefore) {
    if (row.isDue) {
      refresh(row, weightBefore);
      row.isDue = false;
    }
  }

  /** Tells whether a sweep is needed. It stays so until one ends. */
  final boolean beginSweep() {
    isSweeping |= areManyDue;
    areManyDue = false;
    return isSweeping;
  }

  final void endSweep() {
    isSweeping = false;
  }

  final boolean needsSweep() {
    return areManyDue || isSweeping;
  }

  final boolean isOutdated(Row row) {
    return row.mustRun || dependencies.isOutdated(row);
  }

  /** Settles a row's input, and tells whether that has been updated since the last evaluation. */
  final boolean isNewer(Node rowInput) {
    isMoving = false;
    boolean isNewer = context.isNewer(rowInput, dependencies.checked);
    isMoving = true;
    return isNewer;
  }

  /** Calls its function, and has the row follow what that reads. A failure is thrown. */
  final Object evaluate(Row row, Object argument) {
    Context own = context;
    RowReads recorder = reads;
    Object result = null;
    Throwable failure = null;
    row.mustRun = true;
    recorder.begin(row);
    isMoving = false;
    own.beginCall(recorder);
    try {
      result = call(row, argument, recorder);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    own.endCall();
    isMoving = true;
    // An overflow ends a call by chance, so what it has not read may still matter.
    boolean isRelinked = recorder.hasOthers();
    dependencies.update(own, row, recorder, failure instanceof VirtualMachineError);
    if (failure != null) {
      failed = row;
      throw fail(failure);
    }
    if (isRelinked) {
      dependencies.settleInputs(row);
    }
    row.mustRun = false;
    return result;
  }

  /** Calls user code whose reads go to a reader, or for null to nobody. */
  final <T> T callOut(Reader reader, Supplier<T> userCode) {
    return callOut(reader, userCode, null);
  }

  /** Likewise, with something to do before a failure is thrown. */
  final <T> T callOut(Reader reader, Supplier<T> userCode, Runnable ifFails) {
    Context own = context;
    T result = null;
    Throwable failure = null;
    isMoving = false;
    own.beginCall(reader);
    try {
      result = userCode.get();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    own.endCall();
    isMoving = true;
    if (failure != null) {
      if (ifFails != null) {
        ifFails.run();
      }
      throw fail(failure);
    }
    return result;
  }

  /** Ends an evaluation whose rows are in order. */
  RuntimeException fail(Throwable failure) {
    endEvaluation();
    throw Failures.rethrow(failure);
  }

  private long endEvaluation() {
    dependencies.tidy(context);
    long now = context.finishParts();
    context = null;
    reads = null;
    isMoving = false;
    return now;
  }

  @Override
  protected final PartLink.Gate gate() {
    return dependencies.gate;
  }

  @Override
  protected final void reached(int part) {
    dependencies.reached(part);
  }

  @Override
  protected final List<PartLink> partLinks(boolean all) {
    return dependencies.links(all);
  }

  @Override
  protected final Object compute() {
    context = Contexts.active();
    synchronized (this) {
      isWhole = false;
    }
    if (isMoving) {
      startOver();
    }
    reads = new RowReads(context, dependencies);
    takeEdits();
    do {
      dependencies.checkShared();
      work();
    } while (!due.isEmpty() || areManyDue);
    Object token = publish();
    synchronized (this) {
      isWhole = true;
    }
    dependencies.checked = endEvaluation();
    return token;
  }

  /** A lack of stack or heap may have left the rows in any state. */
  private void startOver() {
    for (PartLink link : dependencies.links(true)) {
      link.attach(context, null);
    }
    dependencies = new Dependencies(this, dependencies.gate);
    rows = new Rows();
    reset();
    due.clear();
    failed = null;
    input = null;
  }

  private void takeEdits() {
    Object now = callOut(context.reader(), this::readInput);
    List<Edit> edits =
        now != input ? null : now instanceof Sequence ? cursor.takeEdits() : List.of();
    if (edits == null) {
      input = null;
      cursor =
          now instanceof Sequence ? callOut(null, () -> ((Sequence) now).follow(true, null)) : null;
      Object[] old = Arrays.copyOf(rows.toArray(), rows.size(), Object[].class);
      for (int i = 0; i < old.length; i++) {
        old[i] = ((Row) old[i]).element;
      }
      edits = Diff.between(old, cursor == null ? (Object[]) now : cursor.content);
      if (cursor != null) {
        cursor.content = null;
      }
      input = now;
    }
    if (!edits.isEmpty()) {
      new Splice(this).apply(edits);
    }
  }
}
