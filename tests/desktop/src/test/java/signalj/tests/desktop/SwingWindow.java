package signalj.tests.desktop;

import static signalj.tests.desktop.Watchdog.edt;
import static signalj.tests.desktop.Watchdog.onEdt;

import desktop.swing.Frames;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.datatransfer.StringSelection;
import java.awt.event.WindowEvent;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JTextField;

/** An example's window, as a user finds things in it. It keeps no component once it is closed. */
final class SwingWindow {
  final Hands hands = new Hands();
  private JFrame frame;

  SwingWindow(Supplier<JComponent> view) {
    frame = onEdt(() -> Frames.open("Test", view));
    Watchdog.pause(500);
  }

  static <T> Stream<T> inside(Component root, Class<T> type) {
    Stream<Component> children =
        root instanceof Container parent ? Arrays.stream(parent.getComponents()) : Stream.empty();
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast),
        children.flatMap(child -> inside(child, type)));
  }

  <T> T find(Class<T> type, int index) {
    return inside(frame, type).toList().get(index);
  }

  AbstractButton button(String text) {
    return inside(frame, AbstractButton.class)
        .filter(each -> text.equals(each.getText()))
        .findAny()
        .orElseThrow();
  }

  JTextField field(int index) {
    return find(JTextField.class, index);
  }

  List<String> labels() {
    return inside(frame, JLabel.class).map(JLabel::getText).toList();
  }

  static Point at(Component component, int x, int y) {
    Point corner = onEdt(component::getLocationOnScreen);
    return new Point(corner.x + x, corner.y + y);
  }

  static Point middle(Component component, Rectangle part) {
    return at(component, (int) part.getCenterX(), (int) part.getCenterY());
  }

  static Point middle(Component component) {
    return middle(component, onEdt(() -> new Rectangle(component.getSize())));
  }

  void click(String button) {
    await(true, () -> button(button).isEnabled());
    hands.click(middle(button(button)));
  }

  void enter(int field, String text) {
    hands.replaceText(middle(field(field)), text);
  }

  static void await(Object wanted, Supplier<?> actual) {
    Watchdog.await(EventQueue::invokeLater, wanted, actual);
  }

  void photograph(String name) {
    hands.photograph(name, onEdt(frame::getBounds));
  }

  /** Closes it as its title bar would, and demands that it is collected. */
  void close() {
    WeakReference<Window> closed = new WeakReference<>(frame);
    edt(() -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
    frame = null;
    // Swing remembers the last window that had the focus, the mouse, a menu or selected text.
    JFrame other = onEdt(() -> Frames.open("Other", () -> new JTextField(9)));
    Watchdog.pause(300);
    hands.click(middle(other));
    edt(() -> other.getToolkit().getSystemSelection().setContents(new StringSelection(""), null));
    edt(other::dispose);
    Watchdog.assertCollected(closed);
  }
}
