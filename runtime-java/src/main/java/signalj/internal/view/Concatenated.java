package signalj.internal.view;

import java.util.Arrays;
import java.util.List;
import signalj.internal.collection.Edit;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;

/** A view of lists end to end. A row's weight is its list's size, and its result is a cursor. */
final class Concatenated extends DerivedList {
  private Rows content = new Rows();

  Concatenated(Sequence lists) {
    super("flatMapped", lists);
  }

  @Override
  Rows shown() {
    return content;
  }

  @Override
  void reset() {
    super.reset();
    content = new Rows();
  }

  @Override
  void removing(Row row, int weightBefore) {
    replace(row, weightBefore, row.weight, Edit.NOTHING);
    row.result = Row.ABSENT;
    row.mustRun = true;
  }

  /** Gives the row's cursor if that still serves, and else one with the list's content. */
  @Override
  Object call(Row row, Object cursor, RowReads recorder) {
    Object list = Choice.sequenceOrContent(row.element, "flatMapped");
    if (!(list instanceof Sequence)) {
      return new Journal.Cursor((Object[]) list, 0, null);
    }
    ((Sequence) list).readContent();
    return cursor != Row.ABSENT ? cursor : ((Sequence) list).follow(true, null);
  }

  @Override
  void refresh(Row row, int weightBefore) {
    while (isOutdated(row)) {
      Journal.Cursor cursor = (Journal.Cursor) evaluate(row, row.result);
      List<Edit> edits =
          cursor == row.result ? cursor.takeEdits() : diff(row, weightBefore, cursor);
      row.result = edits == null ? Row.ABSENT : cursor;
      if (edits != null) {
        edits.forEach(
            edit -> replace(row, weightBefore + edit.index, edit.removed.length, edit.added));
        return;
      }
      row.mustRun = true;
    }
  }

  private List<Edit> diff(Row row, int first, Journal.Cursor cursor) {
    Object[] old = new Object[row.weight];
    Arrays.setAll(old, i -> content.get(first + i).result);
    List<Edit> edits = Diff.between(old, cursor.content);
    cursor.content = null;
    return edits;
  }

  private void replace(Row row, int index, int count, Object[] added) {
    for (int i = 0; i < count; i++) {
      edits().remove(index, content.get(index + i).result);
    }
    for (int i = 0; i < added.length; i++) {
      edits().add(index + i, added[i]);
    }
    content.apply(index, count, added);
    row.addWeight(added.length - count);
  }
}
