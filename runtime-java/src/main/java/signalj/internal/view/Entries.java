package signalj.internal.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signalj.internal.collection.Content;
import signalj.internal.collection.Edit;
import signalj.internal.collection.EditSubscription;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Node;

/**
 * The keys and the values of a table as two lists. It knows their indexes only while a view follows
 * one. The monitor of the table's content guards it.
 */
public final class Entries {
  private final Content content;
  private final Map<?, ?> table;
  private final Column keys = new Column();
  private final Column values = new Column();

  /** A row's element is a key, and its result the value. Both are null unless it is followed. */
  private Rows rows;

  private Map<Object, Row> byKey;

  private final class Column implements Sequence {
    final Journal.Slot journal = new Journal.Slot();

    @Override
    public Node node() {
      return content.node();
    }

    @Override
    public void readContent() {
      if (this == keys) {
        content.readSize();
      } else {
        content.read();
      }
    }

    @Override
    public Journal.Cursor follow(boolean withContent, EditSubscription subscription) {
      synchronized (content) {
        if (rows == null) {
          index();
        }
        Object[] all = (this == keys ? table.keySet() : table.values()).toArray();
        return new Journal.Cursor(all, all.length, journal.open(subscription));
      }
    }

    void record(Row row, Object[] removed, Object[] added) {
      Journal followed = journal.ifFollowed();
      if (followed != null) {
        followed.append(List.of(new Edit(row.index(), removed, added)), rows.size());
      }
    }
  }

  /** Takes a table's content, and the plain map that holds it. */
  public Entries(Content content, Map<?, ?> table) {
    this.content = content;
    this.table = table;
    content.onBreakOff(this::breakOff);
  }

  private void index() {
    Map<Object, Row> all = new HashMap<>();
    Rows inOrder = new Rows();
    for (Map.Entry<?, ?> entry : table.entrySet()) {
      Row row = Rows.showing(entry.getKey(), entry.getValue());
      all.put(entry.getKey(), row);
      inOrder.insert(inOrder.size(), row);
    }
    byKey = all;
    rows = inOrder;
  }

  /** Makes a view of the keys, or else of the values. */
  public DerivedList view(boolean ofKeys) {
    return new Copy(ofKeys ? "keys" : "values", ofKeys ? keys : values);
  }

  private boolean isFollowed() {
    if (keys.journal.ifFollowed() == null && values.journal.ifFollowed() == null) {
      breakOff();
    }
    return rows != null;
  }

  /** Hears that a key is about to get a value, which is new or differs. */
  public void putting(Object key, Object value) {
    if (isFollowed()) {
      Row row = byKey.get(key);
      Object[] old = row == null ? Edit.NOTHING : new Object[] {row.result};
      if (row == null) {
        row = Rows.showing(key, value);
        byKey.put(key, row);
        rows.insert(rows.size(), row);
        keys.record(row, Edit.NOTHING, new Object[] {key});
      }
      row.result = value;
      values.record(row, old, new Object[] {value});
    }
  }

  /** Hears that a key is about to go. */
  public void removing(Object key) {
    Row row = isFollowed() ? byKey.remove(key) : null;
    if (row == null) {
      breakOff(); // Its hash code may have changed.
    } else {
      keys.record(row, new Object[] {row.element}, Edit.NOTHING);
      values.record(row, new Object[] {row.result}, Edit.NOTHING);
      rows.remove(row);
    }
  }

  /** Has the views start afresh. */
  public void breakOff() {
    keys.journal.breakOff();
    values.journal.breakOff();
    rows = null;
    byKey = null;
  }
}
