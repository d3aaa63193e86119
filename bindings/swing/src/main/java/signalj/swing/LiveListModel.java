package signalj.swing;

import java.util.function.Function;
import javax.swing.AbstractListModel;
import javax.swing.event.ListDataListener;
import signalj.LiveList;

/** A list model over a live list. */
@SuppressWarnings("serial") // Like the list's followers, it is not meant to be stored.
class LiveListModel<E> extends AbstractListModel<E> {
  final Rows<E> rows;

  LiveListModel(LiveList<E> list, Function<? super E, ?> shown) {
    rows = new Rows<>(list, element -> new Object[] {Rows.cellOf(shown, element)}, this::fire);
  }

  private void fire(Rows.Change change, int first, int last) {
    if (change == Rows.Change.ADDED) {
      fireIntervalAdded(this, first, last);
    } else if (change == Rows.Change.REMOVED) {
      fireIntervalRemoved(this, first, last);
    } else {
      fireContentsChanged(this, first, last);
    }
  }

  @Override
  public int getSize() {
    return rows.size();
  }

  @Override
  public E getElementAt(int index) {
    return rows.element(index);
  }

  @Override
  public void addListDataListener(ListDataListener listener) {
    rows.setListened(true);
    super.addListDataListener(listener);
  }

  @Override
  public void removeListDataListener(ListDataListener listener) {
    super.removeListDataListener(listener);
    rows.setListened(listenerList.getListenerCount() > 0);
  }
}
