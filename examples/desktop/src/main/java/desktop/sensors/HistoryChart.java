package desktop.sensors;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JPanel;

/** A line of readings over a scale. */
@SuppressWarnings("serial") // It is never stored.
final class HistoryChart extends JPanel {
  private static final int LOWEST = 10;
  private static final int HIGHEST = 120;
  private static final int MARGIN = 36;

  private List<Double> readings = List.of();

  HistoryChart() {
    setPreferredSize(new Dimension(300, 200));
    setBackground(Color.WHITE);
    setBorder(BorderFactory.createLineBorder(new Color(0xC2C2C2)));
  }

  void plot(List<Double> next) {
    readings = next;
    repaint();
  }

  private int heightOf(double reading) {
    return (int) (getHeight() * (HIGHEST - reading) / (HIGHEST - LOWEST));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int degrees = 30; degrees < HIGHEST; degrees += 20) {
      pen.setColor(degrees == Sensor.LIMIT ? PlantView.ALARM : new Color(0xE4E4E4));
      pen.drawLine(MARGIN, heightOf(degrees), getWidth() - 10, heightOf(degrees));
      pen.setColor(Color.GRAY);
      pen.drawString(Integer.toString(degrees), 6, heightOf(degrees) + 5);
    }
    Path2D line = new Path2D.Double();
    for (int i = 0; i < readings.size(); i++) {
      double x = MARGIN + (getWidth() - MARGIN - 10.0) * i / (readings.size() - 1);
      if (i == 0) {
        line.moveTo(x, heightOf(readings.get(i)));
      }
      line.lineTo(x, heightOf(readings.get(i)));
    }
    pen.setColor(new Color(0x2675BF));
    pen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(line);
    pen.dispose();
  }
}
