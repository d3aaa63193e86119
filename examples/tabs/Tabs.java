package tabs;

import static signalj.Signals.effect;

import java.awt.BorderLayout;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import signalj.Signal;

/** Notes on tabs. The window shows whichever is selected, and no listener is ever moved. */
public final class Tabs {
  static final class View {
    final String title;
    @Signal String content;

    View(String title, String content) {
      this.title = title;
      this.content = content;
    }
  }

  final List<View> views =
      List.of(new View("Shopping", "milk"), new View("Work", "call back"), new View("Ideas", ""));

  @Signal int selected = 0;
  @Signal View current = views.get(selected);

  /** It follows the content of the current view, and lets go of the view before. */
  @Signal String shown = current.content;

  @Signal String status = current.title + ": " + shown.length() + " characters";

  private JPanel tabBar() {
    JPanel bar = new JPanel();
    for (int i = 0; i < views.size(); i++) {
      int index = i;
      JToggleButton tab = new JToggleButton(views.get(index).title);
      tab.addActionListener(click -> selected = index);
      effect(() -> tab.setSelected(selected == index));
      bar.add(tab);
    }
    return bar;
  }

  private void open() {
    JLabel page = new JLabel();
    page.setFont(page.getFont().deriveFont(22f));
    page.setBorder(BorderFactory.createEmptyBorder(10, 20, 10, 20));
    effect(() -> page.setText(shown));

    JTextField input = new JTextField();
    input.addActionListener(
        enter -> {
          current.content = (shown + " " + input.getText()).strip();
          input.setText("");
        });

    JLabel statusLine = new JLabel();
    effect(() -> statusLine.setText(status));

    JPanel bottom = new JPanel(new BorderLayout(0, 4));
    bottom.setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
    bottom.add(new JLabel("Type, and press Enter to add to this tab"), BorderLayout.NORTH);
    bottom.add(input, BorderLayout.CENTER);
    bottom.add(statusLine, BorderLayout.SOUTH);

    JFrame frame = new JFrame("Tabs");
    frame.add(tabBar(), BorderLayout.NORTH);
    frame.add(page, BorderLayout.CENTER);
    frame.add(bottom, BorderLayout.SOUTH);
    frame.setDefaultCloseOperation(WindowConstants.EXIT_ON_CLOSE);
    frame.setSize(420, 220);
    frame.setVisible(true);
  }

  /** Handlers run on the assigning thread, so all of this stays on Swing's. */
  public static void main(String[] args) {
    SwingUtilities.invokeLater(() -> new Tabs().open());
  }
}
