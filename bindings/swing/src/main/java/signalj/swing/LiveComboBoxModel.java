package signalj.swing;

import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.ComboBoxModel;
import signalj.LiveList;

/** A combo box model over a live list. It never chooses by itself. */
@SuppressWarnings("serial") // Like the list's followers, it is not meant to be stored.
final class LiveComboBoxModel<E> extends LiveListModel<E> implements ComboBoxModel<E> {
  private Object chosen;

  LiveComboBoxModel(LiveList<E> list) {
    super(list, Objects::toString);
    rows.brackets.add((unused, apply) -> keepChoice(apply));
  }

  private void keepChoice(Runnable apply) {
    boolean wasListed = isListed();
    apply.run();
    if (wasListed && !isListed()) {
      setSelectedItem(null);
    }
  }

  private boolean isListed() {
    return IntStream.range(0, getSize()).anyMatch(i -> Objects.equals(chosen, getElementAt(i)));
  }

  @Override
  public Object getSelectedItem() {
    return chosen;
  }

  @Override
  public void setSelectedItem(Object item) {
    if (!Objects.equals(item, chosen)) {
      chosen = item;
      fireContentsChanged(this, -1, -1);
    }
  }
}
