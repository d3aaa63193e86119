package desktop.model;

import signalj.Signal;

/** One temperature in two units. It is null until one is entered. */
public final class Temperature {
  @Signal public Double celsius;
  @Signal public final Double fahrenheit = celsius == null ? null : celsius * 9 / 5 + 32;

  public void setFahrenheit(double degrees) {
    celsius = (degrees - 32) * 5 / 9;
  }
}
