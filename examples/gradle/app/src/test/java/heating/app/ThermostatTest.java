package heating.app;

import static org.junit.Assert.assertTrue;

import heating.model.Thermostat;
import org.junit.Test;

public class ThermostatTest {
  @Test
  public void raisingTheTargetStartsTheHeating() {
    Thermostat room = new Thermostat();
    room.target = 25;
    assertTrue(room.heating);
  }
}
