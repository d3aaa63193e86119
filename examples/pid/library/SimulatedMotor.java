package motors;

/** Stands for a vendor's driver. It knows nothing of signals, and its jar is never woven. */
public final class SimulatedMotor {
  private static final double FRICTION = 0.8;
  private static final double LOAD = 3;

  private double power;
  private double speed;
  private double position;

  public void setPower(double newPower) {
    power = newPower;
  }

  public double position() {
    return position;
  }

  /** Lets time pass. A constant load pulls the shaft back. */
  public void advance(double seconds) {
    speed += (power - LOAD - FRICTION * speed) * seconds;
    position += speed * seconds;
  }
}
