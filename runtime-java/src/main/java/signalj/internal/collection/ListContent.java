package signalj.internal.collection;

import java.util.List;

/** The sources and the journal of a {@code SignalList}. */
public final class ListContent extends Content implements Sequence {
  private final List<?> elements;
  private final Journal.Slot journal = new Journal.Slot();

  /** Takes the collection, and the plain list that holds its elements. */
  public ListContent(Object collection, List<?> elements) {
    super(collection, "a SignalList");
    this.elements = elements;
  }

  @Override
  public void readContent() {
    read();
  }

  @Override
  public synchronized Journal.Cursor follow(boolean withContent, EditSubscription subscription) {
    onBreakOff(journal::breakOff);
    return new Journal.Cursor(
        withContent ? elements.toArray() : null, elements.size(), journal.open(subscription));
  }

  /** Says, within a write, that one element is about to be added. */
  public void adding(int index, Object element) {
    if (journal.ifFollowed() == null) {
      changing(true);
    } else {
      replacing(index, Edit.NOTHING, new Object[] {element});
    }
  }

  /** Says, within a write, that some elements are about to be replaced by others. */
  public void replacing(int index, Object[] removed, Object[] added) {
    if (removed.length + added.length == 0) {
      return;
    }
    changing(removed.length != added.length);
    Journal followed = journal.ifFollowed();
    if (followed != null) {
      followed.append(List.of(new Edit(index, removed, added)), elements.size());
    }
  }
}
