package signalj.swing;

import static signalj.Signals.detached;

import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import signalj.ListEdit;
import signalj.LiveList;
import signalj.Subscription;

/**
 * The edits of a list on their way to the event dispatch thread. They need one place in its queue,
 * and are given up once they outweigh the list. The monitor guards the fields.
 */
final class Backlog<T> {
  private static final int SLACK = 10_000;

  private final Runnable drain;
  private final Subscription subscription;

  private List<T> content;

  /** Null once it has given up. */
  private List<ListEdit<T>> edits = new ArrayList<>();

  private long weight;
  private int listSize;
  private boolean isScheduled;

  /** Follows a list, and runs a task on that thread when there is something to take. */
  Backlog(LiveList<T> list, Runnable drain) {
    this.drain = drain;
    subscription = detached(() -> list.mirror(this::add));
  }

  private void add(List<ListEdit<T>> more) {
    synchronized (this) {
      if (content == null) {
        content = more.isEmpty() ? List.of() : more.get(0).added();
        listSize = content.size();
        return;
      }
      if (edits == null || weight > 2L * listSize + SLACK) {
        edits = null;
      } else {
        edits.addAll(more);
        for (ListEdit<T> edit : more) {
          weight += edit.added().size() + edit.removed().size();
          listSize += edit.added().size() - edit.removed().size();
        }
      }
      if (!EventQueue.isDispatchThread()) {
        if (isScheduled) {
          return;
        }
        isScheduled = true;
      }
    }
    Edt.soon(drain);
  }

  /** The list when it began to follow it. It gives that only once. */
  synchronized List<T> takeContent() {
    List<T> first = content;
    content = List.of();
    return first;
  }

  /** The edits since the last call, or null if it has given up. */
  synchronized List<ListEdit<T>> takeEdits() {
    List<ListEdit<T>> taken = edits;
    edits = taken == null ? null : new ArrayList<>();
    weight = 0;
    isScheduled = false;
    return taken;
  }

  void close() {
    subscription.close();
  }
}
