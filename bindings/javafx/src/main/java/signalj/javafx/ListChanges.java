package signalj.javafx;

import java.util.ArrayList;
import java.util.List;

/** The time in which a list's listeners hear of one update, which may take several changes. */
final class ListChanges {
  private static final ThreadLocal<List<Runnable>> AFTERWARDS = new ThreadLocal<>();

  private ListChanges() {}

  static void tell(Runnable changes) {
    if (AFTERWARDS.get() != null) {
      changes.run();
      return;
    }
    List<Runnable> tasks = new ArrayList<>();
    AFTERWARDS.set(tasks);
    try {
      changes.run();
    } finally {
      AFTERWARDS.remove();
    }
    tasks.forEach(Runnable::run);
  }

  /** Keeps a task for the end of that time, or tells that it is no such time. */
  static boolean putOff(Runnable task) {
    List<Runnable> tasks = AFTERWARDS.get();
    return tasks != null && tasks.add(task);
  }
}
