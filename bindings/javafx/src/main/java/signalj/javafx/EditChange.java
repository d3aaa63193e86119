package signalj.javafx;

import java.util.List;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import signalj.ListEdit;

/** One edit, as JavaFX's listeners expect it. */
final class EditChange<E> extends ListChangeListener.Change<E> {
  private final ListEdit<E> edit;
  private boolean isBegun;

  EditChange(ObservableList<E> list, ListEdit<E> edit) {
    super(list);
    this.edit = edit;
  }

  private ListEdit<E> edit() {
    if (!isBegun) {
      throw new IllegalStateException("next() must be called before the change is inspected");
    }
    return edit;
  }

  @Override
  public boolean next() {
    boolean isFirst = !isBegun;
    isBegun = true;
    return isFirst;
  }

  @Override
  public void reset() {
    isBegun = false;
  }

  @Override
  public int getFrom() {
    return edit().index();
  }

  @Override
  public int getTo() {
    return edit().index() + edit().added().size();
  }

  @Override
  public List<E> getRemoved() {
    return edit().removed();
  }

  @Override
  protected int[] getPermutation() {
    edit();
    return new int[0];
  }

  @Override
  public String toString() {
    return edit.toString();
  }
}
