package desktop.model;

import signalj.Signal;

/** The timer of the 7GUIs. Its times are in milliseconds. */
public final class Stopwatch {
  @Signal public int duration = 15_000;

  /** The effect that starts the clock follows it, but the clock ticks later. */
  @Signal(suppress = "feedback-loop")
  public int elapsed;

  @Signal public final double progress = elapsed >= duration ? 1 : (double) elapsed / duration;

  @Signal(distinct = true)
  public final boolean isRunning = elapsed < duration;

  public void advance(int millis) {
    if (isRunning) {
      elapsed = Math.min(elapsed + millis, duration);
    }
  }
}
