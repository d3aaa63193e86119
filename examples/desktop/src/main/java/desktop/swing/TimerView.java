package desktop.swing;

import static desktop.swing.Frames.around;
import static desktop.swing.Frames.button;
import static desktop.swing.Frames.form;
import static desktop.swing.Frames.label;
import static signalj.Signals.effect;
import static signalj.Signals.onClose;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.bindValue;

import desktop.model.Stopwatch;
import java.util.concurrent.TimeUnit;
import javax.swing.JComponent;
import javax.swing.JProgressBar;
import javax.swing.JSlider;
import javax.swing.Timer;

/** A gauge that fills over a time that can be changed meanwhile. */
public final class TimerView {
  private static final int STEPS = 1000;

  private TimerView() {}

  public static JComponent of(Stopwatch watch) {
    JProgressBar gauge = new JProgressBar(0, STEPS);
    effect(EDT, () -> gauge.setValue((int) (watch.progress * STEPS)));
    JSlider duration = new JSlider(0, 30_000);
    bindValue(duration, ref(watch.duration));
    effect(
        EDT,
        () -> {
          if (watch.isRunning) {
            onClose(startTicking(watch)::stop);
          }
        });
    JComponent time =
        label(() -> String.format("%.1f s of %.1f s", watch.elapsed / 1e3, watch.duration / 1e3));
    return around(
        form("Progress", gauge, "Elapsed", time, "Duration", duration),
        null,
        null,
        button("Reset", () -> watch.elapsed = 0));
  }

  private static Timer startTicking(Stopwatch watch) {
    long[] last = {now()};
    Timer timer =
        new Timer(
            40,
            tick -> {
              long before = last[0];
              last[0] = now();
              watch.advance((int) (last[0] - before));
            });
    timer.start();
    return timer;
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
