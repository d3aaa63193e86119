package signalj.javafx;

import java.util.List;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import signalj.ListEdit;

/** Edits that go from the front of a list to its back, as JavaFX's listeners expect them. */
final class EditsChange<E> extends ListChangeListener.Change<E> {
  private final List<ListEdit<E>> edits;
  private int at = -1;

  EditsChange(ObservableList<E> list, List<ListEdit<E>> edits) {
    super(list);
    this.edits = edits;
  }

  private ListEdit<E> edit() {
    if (at < 0) {
      throw new IllegalStateException("next() must be called before the change is inspected");
    }
    return edits.get(at);
  }

  @Override
  public boolean next() {
    boolean hasMore = at + 1 < edits.size();
    at += hasMore ? 1 : 0;
    return hasMore;
  }

  @Override
  public void reset() {
    at = -1;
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
    return edits.toString();
  }
}
