package signalj.internal.view;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import signalj.internal.collection.Edit;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Part;
import signalj.internal.value.Values;

/**
 * Something that is worked out from a list row by row. To the network it is a distinct cache, whose
 * value is a token for its content. Its evaluation takes the list's edits, and settles the cells
 * that updates have reached. It owns the network but for each call of user code. Any such call may
 * end it, so the rows must be in order before each.
 */
public abstract class View extends Derived {
  /** One row for each element of the input, in its order. */
  Rows rows = new Rows();

  /** The queue of rows whose cells must be settled. One that fails stays first. */
  private Row firstDue;

  private Row lastDue;
  private Cell newestCell;

  /** False from the start of an evaluation until one succeeds. The monitor guards it. */
  boolean isWhole;

  /** It is at work on the rows. If it still is at the next evaluation, that was cut short. */
  private boolean isMoving;

  private Object input;
  private Journal journal;
  private Journal.Page page;

  View(Object owner, String name) {
    super(owner, name, Values.REFERENCE, CACHED | DISTINCT | ANCHORED | NEVER_BLOCKS | HAS_PARTS);
  }

  /** Reads the input, and gives a {@link Sequence}, or an array that is new at each change. */
  abstract Object readInput();

  Row newRow(Object element) {
    return new Row(element);
  }

  /** Comes before some neighbours are taken out of {@link #rows}. They may come back elsewhere. */
  abstract void removing(Row[] removed);

  /** Follows the insertion of a row, which is new or has moved. */
  abstract void inserted(Row row, boolean isNew);

  /** Lets go of a row that has not come back. */
  void drop(Context context, Row row) {
    row.isDropped = true;
    dropCell(context, row);
  }

  /** Calls its function for a row. It runs while the network is lent, so it looks at no rows. */
  abstract Object call(Row row, Object first, Object second);

  /** Evaluates what is due. */
  abstract void work(Context context);

  /** Ends an evaluation in which nothing has failed, and gives the value. */
  abstract Object publish(Context context);

  /** Forgets all that it has worked out, other than {@link #rows} and the cells. */
  abstract void reset(Context context);

  /** Takes a row whose cell an update has reached. */
  void reached(Row row) {
    enqueue(row);
  }

  /** Has a row's function called, whatever its cell says. */
  final void outdate(Row row) {
    row.mustRun = true;
    enqueue(row);
  }

  private void enqueue(Row row) {
    if (!row.isDue) {
      row.isDue = true;
      if (lastDue == null) {
        firstDue = row;
      } else {
        lastDue.nextDue = row;
      }
      lastDue = row;
    }
  }

  /** Null if none is due. */
  final Row firstDue() {
    return firstDue;
  }

  final void removeFirstDue() {
    Row row = firstDue;
    firstDue = row.nextDue;
    lastDue = firstDue == null ? null : lastDue;
    row.nextDue = null;
    row.isDue = false;
  }

  /** Gives the result of a row's function, or {@link #SKIP} if the last one stands. */
  final Object evaluate(Context context, Row row, Object first, Object second) {
    Cell cell = row.cell;
    if (cell == null && !row.mustRun) {
      return SKIP;
    } else if (cell == null) {
      cell = addCell(row);
    } else if (row.mustRun) {
      cell.outdate();
      cell.taken = 0;
    }
    row.mustRun = false;
    cell.first = first;
    cell.second = second;
    isMoving = false;
    cell.settle(context);
    Object result = cell.reference();
    isMoving = true;
    boolean isNew = cell.taken != cell.changed;
    cell.taken = cell.changed;
    if (!cell.hasInputs()) {
      dropCell(context, row);
    }
    return isNew ? result : SKIP;
  }

  /** Calls user code whose reads are dependencies of the view as a whole, or of nothing. */
  final <T> T callOut(Context context, boolean isTracked, Supplier<T> userCode) {
    isMoving = false;
    T result = context.callOut(isTracked, userCode);
    isMoving = true;
    return result;
  }

  private Cell addCell(Row row) {
    Cell cell = new Cell(this, row);
    cell.older = newestCell;
    if (newestCell != null) {
      newestCell.newer = cell;
    }
    newestCell = cell;
    row.cell = cell;
    return cell;
  }

  final void dropCell(Context context, Row row) {
    Cell cell = row.cell;
    if (cell != null) {
      cell.drop(context);
      if (cell.newer == null) {
        newestCell = cell.older;
      } else {
        cell.newer.older = cell.older;
      }
      if (cell.older != null) {
        cell.older.newer = cell.newer;
      }
      row.cell = null;
    }
  }

  @Override
  protected final void forEachPart(Consumer<Part> visitor) {
    ArrayDeque<Cell> oldestFirst = new ArrayDeque<>();
    for (Cell cell = newestCell; cell != null; cell = cell.older) {
      oldestFirst.push(cell);
    }
    oldestFirst.forEach(visitor);
  }

  @Override
  protected final Object compute() {
    Context context = Contexts.active();
    synchronized (this) {
      isWhole = false;
    }
    if (isMoving) {
      startOver(context);
    }
    takeEdits(context);
    do {
      work(context);
    } while (firstDue != null);
    Object token = publish(context);
    synchronized (this) {
      isWhole = true;
    }
    isMoving = false;
    return token;
  }

  /** A lack of stack or heap may have left the rows in any state. */
  private void startOver(Context context) {
    while (newestCell != null) {
      dropCell(context, newestCell.row);
    }
    reset(context);
    rows = new Rows();
    firstDue = null;
    lastDue = null;
    input = null;
  }

  private void takeEdits(Context context) {
    Object now = callOut(context, true, this::readInput);
    if (now == input && page != null) {
      Splice splice = new Splice(this);
      for (List<Edit> edits; page != null && (edits = page.edits) != null; page = page.next()) {
        edits.forEach(edit -> splice.replace(edit.index, edit.removed.length, edit.added));
      }
      splice.finish(context);
    }
    if (now instanceof Sequence && (now != input || page == null || journal.isBrokenOff)) {
      replaceAll(context, callOut(context, false, () -> ((Sequence) now).follow(true, null)));
    } else if (now != input) {
      replaceAll(context, new Journal.Start((Object[]) now, 0, null));
    }
    input = now;
  }

  private void replaceAll(Context context, Journal.Start start) {
    Splice splice = new Splice(this);
    splice.replace(0, rows.size(), start.content);
    splice.finish(context);
    journal = start.journal;
    page = start.page;
  }
}
