package desktop.swing;

import static signalj.Signals.effect;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.windowScope;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.WindowConstants;

/** The windows and the layout of the Swing examples. */
public final class Frames {
  private static final int GAP = 10;

  private Frames() {}

  /** It is for the event dispatch thread. All that the view subscribes ends with the window. */
  public static JFrame open(String title, Supplier<JComponent> view) {
    FlatLightLaf.setup();
    JFrame frame = new JFrame(title);
    windowScope(frame, () -> frame.add(view.get()));
    frame.getRootPane().setBorder(BorderFactory.createEmptyBorder(14, 14, 14, 14));
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.pack();
    frame.setLocationRelativeTo(null);
    frame.setVisible(true);
    return frame;
  }

  static JButton button(String text, Runnable action, BooleanSupplier isEnabled) {
    JButton button = button(text, action);
    effect(EDT, () -> button.setEnabled(isEnabled.getAsBoolean()));
    return button;
  }

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(click -> action.run());
    return button;
  }

  public static JLabel label(Supplier<String> text) {
    JLabel label = new JLabel();
    effect(EDT, () -> label.setText(text.get()));
    return label;
  }

  public static JPanel row(Component... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, GAP, 0));
    row.setBorder(BorderFactory.createEmptyBorder(0, -GAP, 0, -GAP));
    for (Component part : parts) {
      row.add(part);
    }
    return row;
  }

  /** Takes captions, each followed by its component. */
  public static JPanel form(Object... captionsAndParts) {
    JPanel grid = new JPanel(new GridBagLayout());
    GridBagConstraints place = new GridBagConstraints();
    place.fill = GridBagConstraints.HORIZONTAL;
    for (int i = 0; i < captionsAndParts.length; i += 2) {
      JLabel caption = new JLabel((String) captionsAndParts[i]);
      Component part = (Component) captionsAndParts[i + 1];
      caption.setLabelFor(part);
      place.gridy = i;
      place.weightx = 0;
      place.insets = new Insets(i == 0 ? 0 : GAP, 0, 0, GAP);
      grid.add(caption, place);
      place.weightx = 1;
      place.insets = new Insets(place.insets.top, 0, 0, 0);
      grid.add(part, place);
    }
    return grid;
  }

  /** The centre gets the room that is left. Any may be null. */
  public static JPanel around(Component centre, Component top, Component right, Component bottom) {
    JPanel panel = new JPanel(new BorderLayout(GAP + 4, GAP));
    Component[] parts = {centre, top, right, bottom};
    String[] places = {
      BorderLayout.CENTER, BorderLayout.NORTH, BorderLayout.EAST, BorderLayout.SOUTH
    };
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] != null) {
        panel.add(parts[i], places[i]);
      }
    }
    return panel;
  }
}
