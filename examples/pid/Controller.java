package pid;

import static signalj.Signals.last;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import java.util.Locale;
import motors.SimulatedMotor;
import signalj.Signal;

/** A PID controller that holds a motor's shaft at a position. Each term is its formula. */
public final class Controller {
  private static final double TARGET = 10;
  private static final double TICK = 0.02;

  @Signal double position = 0;
  @Signal double error = TARGET - position;
  @Signal double proportional = 12 * error;
  @Signal double integral = 6 * sum(error) * TICK;
  @Signal double derivative = 6 * (last(position, 0.0) - position) / TICK;
  @Signal double power = proportional + integral + derivative;

  Controller(SimulatedMotor motor) {
    // One call for each new position, although power depends on it in several ways.
    subscribe(power, motor::setPower);
  }

  public static void main(String[] args) {
    SimulatedMotor motor = new SimulatedMotor();
    Controller controller = new Controller(motor);
    for (int tick = 0; tick <= 500; tick++) {
      controller.position = motor.position();
      if (tick % 100 == 0) {
        System.out.printf(Locale.ROOT, "%2.0f s: at %5.2f%n", tick * TICK, controller.position);
      }
      motor.advance(TICK);
    }
  }
}
