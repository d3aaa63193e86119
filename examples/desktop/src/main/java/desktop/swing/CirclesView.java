package desktop.swing;

import static desktop.swing.Frames.around;
import static desktop.swing.Frames.button;
import static desktop.swing.Frames.row;
import static signalj.Signals.effect;
import static signalj.Signals.onClose;
import static signalj.Signals.ref;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.bindValue;
import static signalj.swing.SwingSignals.windowScope;

import desktop.model.Drawing;
import desktop.model.Drawing.Circle;
import desktop.model.Drawing.Spot;
import java.awt.Color;
import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JSlider;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.event.PopupMenuEvent;
import javax.swing.event.PopupMenuListener;

/** A canvas for circles. A click draws one, and a right click offers to resize it. */
@SuppressWarnings("serial") // It is never stored.
public final class CirclesView extends JPanel {
  private final Drawing drawing;
  private List<Shape> outlines = List.of();
  private Shape filled;

  private CirclesView(Drawing drawing) {
    this.drawing = drawing;
    setPreferredSize(new Dimension(480, 320));
    setBackground(Color.WHITE);
    setBorder(BorderFactory.createLineBorder(new Color(0xC2C2C2)));
    effect(
        EDT,
        () -> {
          outlines = drawing.circles.stream().map(CirclesView::shapeOf).toList();
          filled = drawing.selected == null ? null : shapeOf(drawing.selected);
          repaint();
        });
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }

  public static JComponent of(Drawing drawing) {
    JComponent history =
        row(
            button("Undo", drawing::undo, () -> drawing.canUndo),
            button("Redo", drawing::redo, () -> drawing.canRedo));
    return around(new CirclesView(drawing), history, null, null);
  }

  private static Shape shapeOf(Circle circle) {
    double size = circle.diameter;
    return new Ellipse2D.Double(
        circle.centre.x() - size / 2, circle.centre.y() - size / 2, size, size);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D pen = (Graphics2D) graphics;
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    if (filled != null) {
      pen.setColor(new Color(0xD0D4DA));
      pen.fill(filled);
    }
    pen.setColor(new Color(0x2675BF));
    outlines.forEach(pen::draw);
  }

  private final class Mouse extends MouseAdapter {
    @Override
    public void mouseMoved(MouseEvent event) {
      drawing.pointer = new Spot(event.getX(), event.getY());
    }

    @Override
    public void mouseExited(MouseEvent event) {
      drawing.pointer = null;
    }

    @Override
    public void mousePressed(MouseEvent event) {
      mouseMoved(event);
      if (SwingUtilities.isLeftMouseButton(event)) {
        drawing.drawAt(drawing.pointer);
      } else if (drawing.selected != null) {
        menuFor(drawing.selected).show(CirclesView.this, event.getX(), event.getY());
      }
    }
  }

  private JPopupMenu menuFor(Circle circle) {
    JPopupMenu menu = new JPopupMenu();
    menu.add("Adjust diameter…").addActionListener(click -> adjust(circle));
    menu.addPopupMenuListener(
        new PopupMenuListener() {
          @Override
          public void popupMenuWillBecomeVisible(PopupMenuEvent event) {
            drawing.held = circle;
          }

          @Override
          public void popupMenuWillBecomeInvisible(PopupMenuEvent event) {
            drawing.held = null;
          }

          @Override
          public void popupMenuCanceled(PopupMenuEvent event) {}
        });
    return menu;
  }

  private void adjust(Circle circle) {
    JDialog dialog =
        new JDialog(
            SwingUtilities.getWindowAncestor(this), "Diameter", Dialog.ModalityType.DOCUMENT_MODAL);
    JSlider slider = new JSlider(4, 240);
    int before = circle.diameter;
    drawing.held = circle;
    windowScope(
        dialog,
        () -> {
          bindValue(slider, ref(circle.diameter));
          onClose(() -> drawing.resized(circle, before));
          onClose(() -> drawing.held = null);
        });
    JLabel caption =
        new JLabel("Diameter of the circle at " + circle.centre.x() + ", " + circle.centre.y());
    dialog.add(around(slider, caption, null, button("Done", dialog::dispose)));
    dialog.getRootPane().setBorder(BorderFactory.createEmptyBorder(14, 14, 14, 14));
    dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    dialog.pack();
    dialog.setLocationRelativeTo(this);
    dialog.setVisible(true);
  }
}
