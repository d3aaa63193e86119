package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.AWTException;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** The mouse and the keyboard of the tests' own screen. */
final class Hands {
  private final Robot robot;

  Hands() {
    if (System.getenv("OWN_SCREEN") == null) {
      assertNull(System.getenv("CI"), "install xvfb-run");
      assumeTrue(false, "install xvfb-run, and run this through make");
    }
    System.setProperty("awt.robot.gtk", "false"); // It might load a GTK that JavaFX refuses.
    try {
      robot = new Robot();
    } catch (AWTException failure) {
      throw new IllegalStateException(failure);
    }
    robot.setAutoDelay(15);
  }

  void point(Point place) {
    robot.mouseMove(place.x, place.y);
  }

  void click(Point place) {
    click(place, InputEvent.BUTTON1_DOWN_MASK);
  }

  void click(Point place, int button) {
    point(place);
    robot.mousePress(button);
    robot.mouseRelease(button);
    robot.delay(150);
  }

  void drag(Point from, Point to) {
    point(from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    point(new Point((from.x + to.x) / 2, (from.y + to.y) / 2));
    point(to);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  /** Holds keys down together. */
  void press(int... keys) {
    for (int key : keys) {
      robot.keyPress(key);
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
  }

  void type(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      int shifted = "+*():".indexOf(letter);
      int key = KeyEvent.getExtendedKeyCodeForChar(shifted < 0 ? letter : "=890;".charAt(shifted));
      if (shifted >= 0 || Character.isUpperCase(letter)) {
        press(KeyEvent.VK_SHIFT, key);
      } else {
        press(key);
      }
    }
  }

  void replaceText(Point field, String text) {
    click(field);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
    press(KeyEvent.VK_BACK_SPACE);
    type(text);
  }

  /** Keeps a picture in the directory {@code target/screenshots}. */
  void photograph(String name, Rectangle area) {
    robot.delay(400);
    File file = new File("target/screenshots", name + ".png");
    file.getParentFile().mkdirs();
    try {
      ImageIO.write(robot.createScreenCapture(area), "png", file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
