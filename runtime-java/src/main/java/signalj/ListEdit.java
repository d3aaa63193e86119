package signalj;

import java.util.List;
import java.util.Objects;
import signalj.internal.collection.Edit;

/**
 * Some neighbours in a list replaced by others. Either may be none.
 *
 * @param <E> the elements' type
 */
public final class ListEdit<E> {
  private final Edit edit;

  ListEdit(Edit edit) {
    this.edit = edit;
  }

  /**
   * Gives the place of the edit, once the earlier ones have been applied.
   *
   * @return the index of the first element that is removed or added
   */
  public int index() {
    return edit.index;
  }

  /**
   * Gives what stood there.
   *
   * @return an unmodifiable list
   */
  public List<E> removed() {
    return Parts.listOf(edit.removed);
  }

  /**
   * Gives what takes its place.
   *
   * @return an unmodifiable list
   */
  public List<E> added() {
    return Parts.listOf(edit.added);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof ListEdit)) {
      return false;
    }
    ListEdit<?> that = (ListEdit<?>) other;
    return index() == that.index()
        && removed().equals(that.removed())
        && added().equals(that.added());
  }

  @Override
  public int hashCode() {
    return Objects.hash(index(), removed(), added());
  }

  @Override
  public String toString() {
    return "ListEdit[index=" + index() + ", removed=" + removed() + ", added=" + added() + "]";
  }
}
