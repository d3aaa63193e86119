package heating.app;

import static signalj.Signals.onChange;

import heating.model.Thermostat;

/** Lets a room cool down. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Thermostat room = new Thermostat();
    onChange(room.heating, on -> System.out.println("heating " + on + " at " + room.temperature));
    while (room.temperature > 15) {
      room.temperature--;
    }
  }
}
