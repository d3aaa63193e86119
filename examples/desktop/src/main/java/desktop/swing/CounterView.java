package desktop.swing;

import static desktop.swing.Frames.button;
import static desktop.swing.Frames.row;
import static signalj.Signals.effect;
import static signalj.swing.SwingSignals.EDT;

import desktop.model.Counter;
import javax.swing.JComponent;
import javax.swing.JTextField;

/** A number and a button. */
public final class CounterView {
  private CounterView() {}

  public static JComponent of(Counter counter) {
    JTextField number = new JTextField(12);
    number.setEditable(false);
    number.setFocusable(false);
    effect(EDT, () -> number.setText(Integer.toString(counter.count)));
    return row(number, button("Count", () -> counter.count++));
  }
}
