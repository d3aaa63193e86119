package heating.model;

import signalj.Signal;

/** Decides when to heat. */
public final class Thermostat {
  @Signal public int temperature = 21;
  @Signal public int target = 20;
  @Signal public boolean heating = temperature < target;
}
