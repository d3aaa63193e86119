package desktop.swing;

import static desktop.swing.Frames.row;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.bindText;

import desktop.model.Temperature;
import java.math.BigDecimal;
import java.math.RoundingMode;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;
import signalj.SourceRef;

/** Two fields, each of which follows the other. */
public final class TemperatureView {
  private TemperatureView() {}

  public static JComponent of(Temperature temperature) {
    return row(
        degrees(ref(temperature.celsius)),
        new JLabel("Celsius  ="),
        degrees(SourceRef.of(() -> temperature.fahrenheit, temperature::setFahrenheit)),
        new JLabel("Fahrenheit"));
  }

  private static JTextField degrees(SourceRef<Double> value) {
    JTextField field = new JTextField(7);
    bindText(field, value, TemperatureView::parse, TemperatureView::format);
    return field;
  }

  private static double parse(String text) {
    double degrees = Double.parseDouble(text);
    if (!(Math.abs(degrees) < 1e12)) {
      throw new NumberFormatException(text + " is no temperature");
    }
    return degrees;
  }

  private static String format(double degrees) {
    return BigDecimal.valueOf(degrees)
        .setScale(9, RoundingMode.HALF_UP) // A conversion there and back must not change the text.
        .setScale(2, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
