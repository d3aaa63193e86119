package signalj.swing;

import static signalj.Signals.detached;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;
import static signalj.Signals.untracked;

import java.awt.EventQueue;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import signalj.ListEdit;
import signalj.LiveList;

/**
 * What a list or table model shows. While the model has listeners that is a copy, which changes
 * only on the event dispatch thread and in step with the events. Swing thus never waits for a view.
 */
final class Rows<E> {
  /** What has happened to some neighbours. */
  enum Change {
    ADDED,
    REMOVED,
    UPDATED
  }

  /** Fires a model's event. */
  interface Events {
    void fire(Change change, int first, int last);
  }

  /** Runs the application of some edits, with what it has to do before and after. */
  interface Bracket {
    void around(int edits, Runnable apply);
  }

  /** An element, and its cells as they were when it was last evaluated. */
  private static final class Row<E> {
    final E element;
    final Object[] cells;

    Row(E element, Object[] cells) {
      this.element = element;
      this.cells = cells;
    }

    /** Other equal objects may be drawn differently. */
    boolean looksLike(Row<E> other) {
      for (int i = 0; i < cells.length; i++) {
        boolean isPlain = cells[i] instanceof String || cells[i] instanceof Number;
        if (cells[i] != other.cells[i] && !(isPlain && cells[i].equals(other.cells[i]))) {
          return false;
        }
      }
      return true;
    }
  }

  final List<Bracket> brackets = new CopyOnWriteArrayList<>();

  private final LiveList<E> list;
  private final Function<E, Object[]> cells;
  private final Events events;

  // All three are null while nobody listens.
  private LiveList<Row<E>> view;
  private Chunks<Row<E>> copy;
  private volatile Backlog<Row<E>> backlog;

  private boolean isApplying;
  private boolean isDrainDue;
  private volatile boolean isEnded;

  Rows(LiveList<E> list, Function<E, Object[]> cells, Events events) {
    this.list = list;
    this.cells = cells;
    this.events = events;
    scope(() -> onClose(this::end));
  }

  /** Listeners that stay keep the rows that they have been told of. */
  private void end() {
    isEnded = true;
    follow(null);
  }

  private synchronized void follow(Backlog<Row<E>> next) {
    if (backlog != null) {
      backlog.close();
    }
    backlog = isEnded ? null : next;
    if (isEnded && next != null) {
      next.close();
    }
  }

  void setListened(boolean isListened) {
    if (!isListened) {
      follow(null);
      view = null;
      copy = null;
    } else if (copy == null) {
      view = detached(() -> list.mapped(element -> new Row<>(element, cells.apply(element))));
      Backlog<Row<E>> first = new Backlog<>(view, this::drain);
      copy = new Chunks<>();
      copy.insert(0, first.takeContent());
      follow(first);
      EventQueue.invokeLater(this::drain); // One that came before now has found nothing.
    }
  }

  int size() {
    return copy == null ? untracked(list::size) : copy.size();
  }

  E element(int index) {
    return copy == null ? untracked(() -> list.get(index)) : copy.get(index).element;
  }

  /** Where an element is now, which is most likely where it was, or else -1. */
  int indexOf(Object element, int was) {
    if (was < size() && element(was) == element) {
      return was;
    }
    for (int i = 0, count = size(); i < count; i++) {
      if (element(i) == element) {
        return i;
      }
    }
    return -1;
  }

  Object cell(int index, int column) {
    return (copy == null ? untracked(() -> cells.apply(list.get(index))) : copy.get(index).cells)
        [column];
  }

  /** It goes round again only for a listener's edits, since other threads' might never end. */
  private void drain() {
    isDrainDue = true;
    if (isApplying) {
      return;
    }
    isApplying = true;
    try {
      for (Backlog<Row<E>> from = backlog; from != null && isDrainDue; from = backlog) {
        isDrainDue = false;
        List<ListEdit<Row<E>>> edits = from.takeEdits();
        Chunks<Row<E>> rows = copy;
        if (edits == null) {
          Backlog<Row<E>> fresh = new Backlog<>(view, this::drain);
          follow(fresh);
          bracket(1, () -> replace(rows, 0, List.copyOf(rows), fresh.takeContent()));
        } else if (!edits.isEmpty()) {
          bracket(
              edits.size(),
              () ->
                  edits.forEach(edit -> replace(rows, edit.index(), edit.removed(), edit.added())));
        }
      }
    } finally {
      isApplying = false;
    }
  }

  private void bracket(int edits, Runnable apply) {
    Runnable whole = apply;
    for (Bracket bracket : brackets) {
      Runnable inner = whole;
      whole = () -> bracket.around(edits, inner);
    }
    whole.run();
  }

  /** An element that stays where it is has only got new cells, and so keeps its selection. */
  private void replace(Chunks<Row<E>> rows, int index, List<Row<E>> old, List<Row<E>> next) {
    int shorter = Math.min(old.size(), next.size());
    int head = 0;
    while (head < shorter && old.get(head).element == next.get(head).element) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && old.get(old.size() - 1 - tail).element == next.get(next.size() - 1 - tail).element) {
      tail++;
    }
    update(rows, index, next.subList(0, head));
    rows.delete(index + head, old.size() - head - tail);
    fire(rows, Change.REMOVED, index + head, old.size() - head - tail);
    rows.insert(index + head, next.subList(head, next.size() - tail));
    fire(rows, Change.ADDED, index + head, next.size() - head - tail);
    update(rows, index + next.size() - tail, next.subList(next.size() - tail, next.size()));
  }

  private void update(Chunks<Row<E>> rows, int index, List<Row<E>> next) {
    boolean isChanged = false;
    for (int i = 0; i < next.size(); i++) {
      isChanged |= !rows.get(index + i).looksLike(next.get(i));
      rows.set(index + i, next.get(i));
    }
    fire(rows, Change.UPDATED, index, isChanged ? next.size() : 0);
  }

  /** A listener may have left and another come, who has a copy of its own. */
  @SuppressWarnings("ReferenceEquality")
  private void fire(Chunks<Row<E>> rows, Change change, int first, int count) {
    try {
      if (count > 0 && rows == copy) {
        events.fire(change, first, first + count - 1);
      }
    } catch (RuntimeException failure) {
      report(failure); // The edits after it must still be applied.
    }
  }

  /** A cell that throws is empty. It would otherwise stop all rows, and whoever assigns them. */
  static <E> Object cellOf(Function<? super E, ?> function, E element) {
    try {
      return function.apply(element);
    } catch (RuntimeException failure) {
      report(failure);
      return null;
    }
  }

  private static void report(RuntimeException failure) {
    Thread thread = Thread.currentThread();
    Edt.runDetached(() -> thread.getUncaughtExceptionHandler().uncaughtException(thread, failure));
  }
}
