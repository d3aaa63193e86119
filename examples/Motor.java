package examples;

import static signalj.Signals.subscribe;

import signalj.Signal;

/** A motor that follows a sensor. Run it with {@code signalj-weave run examples/Motor.java}. */
public final class Motor {
  @Signal int sensor = 0;
  @Signal int power = 2 * sensor + 1;

  Motor(Driver driver) {
    subscribe(power, driver::adjust);
  }

  public static void main(String[] args) {
    Motor motor = new Motor(new Driver());
    for (int reading : new int[] {7, 3, -4}) {
      System.out.println("sensor reads " + reading);
      motor.sensor = reading;
    }
  }

  /** Stands for a library that knows nothing of signals. */
  static final class Driver {
    void adjust(int power) {
      System.out.println("  motor set to " + power);
    }
  }
}
