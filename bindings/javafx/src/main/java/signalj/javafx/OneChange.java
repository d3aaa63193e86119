package signalj.javafx;

import java.util.List;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;

/** A change of one part, which is a permutation unless that is empty. */
final class OneChange<E> extends ListChangeListener.Change<E> {
  private final int from;
  private final int to;
  private final List<E> removed;
  private final int[] permutation;
  private boolean isBegun;

  OneChange(ObservableList<E> list, int from, int to, List<E> removed, int[] permutation) {
    super(list);
    this.from = from;
    this.to = to;
    this.removed = removed;
    this.permutation = permutation;
  }

  private <T> T begun(T part) {
    if (!isBegun) {
      throw new IllegalStateException("next() must be called before the change is inspected");
    }
    return part;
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
    return begun(from);
  }

  @Override
  public int getTo() {
    return begun(to);
  }

  @Override
  public List<E> getRemoved() {
    return begun(removed);
  }

  @Override
  protected int[] getPermutation() {
    return begun(permutation);
  }

  @Override
  public String toString() {
    String what = permutation.length > 0 ? " permuted" : " in place of " + removed;
    return "{ " + from + " to " + to + what + " }";
  }
}
