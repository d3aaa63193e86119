package signalj.swing;

import java.util.List;
import javax.swing.JSlider;
import javax.swing.event.ChangeEvent;
import javax.swing.event.ChangeListener;
import signalj.SourceRef;

/** A slider and a source. A new range may move the knob, which is no edit. */
final class SliderBinding implements ChangeListener {
  private final JSlider slider;
  private final TwoWay<Integer> link;
  private List<Integer> range;

  SliderBinding(JSlider slider, SourceRef<Integer> source) {
    this.slider = slider;
    link = new TwoWay<>(source, slider::getValue, this::show);
    range = presentRange();
  }

  void start() {
    link.start();
    slider.addChangeListener(this);
    Edt.undo(() -> slider.removeChangeListener(this));
  }

  private void show(Integer value) {
    slider.setValue(value == null ? slider.getMinimum() : value);
  }

  private List<Integer> presentRange() {
    return List.of(slider.getMinimum(), slider.getMaximum(), slider.getExtent());
  }

  @Override
  public void stateChanged(ChangeEvent event) {
    List<Integer> before = range;
    range = presentRange();
    if (range.equals(before)) {
      link.edited();
    } else {
      Edt.runUntracked(link::refresh);
    }
  }
}
