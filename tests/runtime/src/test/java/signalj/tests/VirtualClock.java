package signalj.tests;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Delayed;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** An executor without threads, whose tasks run when a test moves its time on. */
final class VirtualClock extends ScheduledThreadPoolExecutor {
  private final List<Task> tasks = new ArrayList<>();
  private long now;
  private boolean isRefusing;

  private final class Task extends FutureTask<Void> implements ScheduledFuture<Void> {
    final long due;

    Task(Runnable work, long due) {
      super(work, null);
      this.due = due;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - now, TimeUnit.NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }
  }

  VirtualClock() {
    super(0);
  }

  @Override
  public ScheduledFuture<?> schedule(Runnable work, long delay, TimeUnit unit) {
    if (isRefusing) {
      throw new RejectedExecutionException("the clock is full");
    }
    Task task = new Task(work, now + unit.toNanos(delay));
    tasks.add(task);
    return task;
  }

  void setRefusing(boolean isRefusing) {
    this.isRefusing = isRefusing;
  }

  long millis() {
    return Duration.ofNanos(now).toMillis();
  }

  long waiting() {
    return tasks.stream().filter(task -> !task.isCancelled()).count();
  }

  void advance(long millis) {
    long end = now + Duration.ofMillis(millis).toNanos();
    while (tasks.stream().anyMatch(task -> task.due <= end)) {
      Task next = tasks.stream().min(Comparator.comparingLong(task -> task.due)).orElseThrow();
      tasks.remove(next);
      now = next.due;
      next.run();
    }
    now = end;
  }
}
