package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.count;
import static signalj.Signals.ref;
import static signalj.Signals.scope;
import static signalj.Signals.subscribe;
import static signalj.swing.SwingSignals.EDT;
import static signalj.swing.SwingSignals.beanProperty;
import static signalj.swing.SwingSignals.bindSelected;
import static signalj.swing.SwingSignals.bindSelection;
import static signalj.swing.SwingSignals.bindText;
import static signalj.swing.SwingSignals.bindValue;
import static signalj.tests.desktop.Watchdog.edt;
import static signalj.tests.desktop.Watchdog.onEdt;

import java.awt.Color;
import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JEditorPane;
import javax.swing.JFormattedTextField;
import javax.swing.JInternalFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JToolBar;
import javax.swing.JTree;
import javax.swing.text.AbstractDocument;
import javax.swing.text.PlainDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import signalj.Signal;
import signalj.SourceRef;
import signalj.Subscription;

@ExtendWith(Watchdog.class)
class SwingControlsTest {
  @Signal String text = "hello world";
  @Signal final int textUpdates = count(text);

  @Signal(suppress = "feedback-loop")
  int number = 5;

  @Signal final int numberUpdates = count(number);
  @Signal boolean flag = true;

  private final JTextField field = onEdt(JTextField::new);

  @Test
  void watchdogNoticesAnotherThread() {
    field.setEnabled(false);
    assertFalse(Watchdog.FAILURES.isEmpty());
    Watchdog.FAILURES.clear();
  }

  @Test
  void textGoesBothWaysAtOnceAndNeverEchoes() {
    edt(
        () -> {
          bindText(field, ref(text));
          assertEquals("hello world", field.getText());
          field.setText("typed");
          assertEquals("typed 1", text + " " + textUpdates);
          text = null;
          assertEquals("", field.getText());
        });
    edt(() -> assertEquals("null 2", text + " " + textUpdates));
  }

  @Test
  void assignmentsKeepTheSelection() {
    bindText(field, ref(text));
    edt(() -> field.select(6, 9));
    for (String next : List.of("hello world!", "oh, hello world!", "oh, hello world!")) {
      text = next;
      assertEquals("wor", onEdt(field::getSelectedText));
    }
    text = "something else entirely";
    assertEquals(13, onEdt(field::getCaretPosition));
  }

  @Test
  void closingLeavesNothingBehind() {
    AbstractDocument document = (AbstractDocument) field.getDocument();
    int listeners = document.getDocumentListeners().length;
    Subscription owner = scope(() -> bindText(field, ref(text)));
    edt(() -> {});
    owner.close();
    text = "later";
    edt(() -> field.replaceSelection("!"));
    assertEquals("later !hello world", text + " " + onEdt(field::getText));
    assertEquals(listeners, document.getDocumentListeners().length);
    assertNull(document.getDocumentFilter());
  }

  @Test
  void textFollowsAnotherDocument() {
    bindText(field, ref(text));
    edt(() -> field.setDocument(new PlainDocument()));
    edt(() -> field.replaceSelection("oh, "));
    assertEquals("oh, hello world", text);
  }

  @Test
  void textThatDoesNotParseStaysAndLeavesTheSourceAlone() {
    bindText(field, ref(number), Integer::valueOf, String::valueOf);
    for (String typed : List.of("", "-", "-07", "-07x")) {
      edt(() -> field.setText(typed));
      assertEquals(typed, onEdt(field::getText));
    }
    assertEquals("-7 1", number + " " + numberUpdates);
    number = -7;
    assertEquals("-07x", onEdt(field::getText));
    number = 8;
    assertEquals("8", onEdt(field::getText));
  }

  @Test
  void allControlsShowACorrection() {
    subscribe(
        number,
        wanted -> {
          if (wanted > 10) {
            number = 10;
          }
        });
    JSlider slider = onEdt(JSlider::new);
    JSpinner spinner = onEdt(JSpinner::new);
    JComboBox<Integer> box = onEdt(() -> new JComboBox<>(new Integer[] {5, 10, 15}));
    bindValue(slider, ref(number));
    bindValue(spinner, ref(number));
    bindSelection(box, ref(number));
    bindText(field, ref(number), Integer::valueOf, String::valueOf);
    List<Runnable> edits =
        List.of(
            () -> slider.setValue(50),
            () -> spinner.setValue(11),
            () -> box.setSelectedIndex(2),
            () -> field.setText("99"));
    for (Runnable edit : edits) {
      edt(edit);
      assertEquals(
          "10 10 10 10",
          onEdt(
              () ->
                  slider.getValue()
                      + " "
                      + spinner.getValue()
                      + " "
                      + box.getSelectedItem()
                      + " "
                      + field.getText()));
    }
    assertEquals(2 * edits.size(), numberUpdates);
    number = -3;
    edt(() -> slider.setValueIsAdjusting(true));
    assertEquals(
        "-3 0 -3", onEdt(() -> number + " " + slider.getValue() + " " + box.getSelectedItem()));
  }

  @Test
  void newRangeAssignsNothing() {
    JSlider slider = onEdt(JSlider::new);
    number = 90;
    bindValue(slider, ref(number));
    for (int maximum : List.of(10, 50, 200)) {
      edt(() -> slider.setMaximum(maximum));
      assertEquals("90 " + Math.min(90, maximum), onEdt(() -> number + " " + slider.getValue()));
    }
  }

  @Test
  void refusedEditIsTakenBack() {
    JCheckBox bound = onEdt(JCheckBox::new);
    JCheckBox stubborn = onEdt(JCheckBox::new);
    bindSelected(bound, ref(flag));
    bindSelected(stubborn, SourceRef.of(() -> flag, unused -> {}));
    edt(() -> bound.doClick(0));
    edt(() -> stubborn.doClick(0));
    assertEquals("false false", onEdt(() -> flag + " " + stubborn.isSelected()));
  }

  @Test
  void executorKeepsTheOrderOfTwoThreads() {
    List<Integer> seen = new ArrayList<>();
    subscribe(number, EDT, seen::add);
    edt(
        () -> {
          number = 1;
          assertEquals(List.of(1), seen);
          CompletableFuture.runAsync(() -> number = 2).join();
          number = 3;
        });
    assertEquals(List.of(1, 2, 3), onEdt(() -> seen));
  }

  @Test
  void boundPropertyIsASignal() {
    JLabel label = onEdt(() -> new JLabel("a"));
    int listeners = label.getPropertyChangeListeners().length;
    List<Integer> seen = new ArrayList<>();
    Subscription owner =
        scope(
            () -> {
              SourceRef<String> caption = beanProperty(label, "text", String.class);
              @Signal int length = caption.get().length();
              subscribe(length, seen::add);
              edt(() -> label.setText("abc"));
              caption.set("ab");
            });
    assertEquals("ab [3, 2]", onEdt(() -> label.getText() + " " + seen));
    owner.close();
    assertEquals(listeners, onEdt(() -> label.getPropertyChangeListeners().length));
  }

  @Test
  void propertyThatWouldNeverChangeIsRefused() {
    JCheckBox box = onEdt(JCheckBox::new);
    assertThrows(IllegalArgumentException.class, () -> beanProperty(field, "text", String.class));
    assertThrows(
        IllegalArgumentException.class, () -> beanProperty(box, "selected", Boolean.class));
    assertThrows(IllegalArgumentException.class, () -> beanProperty(box, "colour", Object.class));
    assertThrows(IllegalArgumentException.class, () -> beanProperty(box, "enabled", String.class));
  }

  @Test
  void acceptedPropertiesOfTheJdkFollow() {
    List<String> stale = new ArrayList<>();
    List<Supplier<JComponent>> makers =
        List.of(
            JButton::new,
            JCheckBox::new,
            JComboBox::new,
            JEditorPane::new,
            JLabel::new,
            JList::new,
            JMenu::new,
            JPanel::new,
            JProgressBar::new,
            JScrollBar::new,
            JScrollPane::new,
            JSlider::new,
            JSpinner::new,
            JSplitPane::new,
            JTabbedPane::new,
            JTable::new,
            JTextArea::new,
            JTextField::new,
            JToolBar::new,
            JTree::new,
            JInternalFrame::new,
            JFormattedTextField::new);
    int changed = makers.stream().mapToInt(maker -> onEdt(() -> changeAll(maker, stale))).sum();
    assertEquals(List.of(), stale);
    assertTrue(changed > 200, changed + " properties");
  }

  private static int changeAll(Supplier<JComponent> maker, List<String> stale) {
    int changed = 0;
    try {
      Class<?> type = maker.get().getClass();
      for (PropertyDescriptor property : Introspector.getBeanInfo(type).getPropertyDescriptors()) {
        try {
          JComponent bean = maker.get();
          SourceRef<Object> signal = beanProperty(bean, property.getName(), Object.class);
          Object next = other(property.getPropertyType(), signal.get());
          if (next != null && property.getWriteMethod() != null) {
            property.getWriteMethod().invoke(bean, next);
            changed++;
            if (!Objects.equals(signal.get(), property.getReadMethod().invoke(bean))) {
              stale.add(type.getSimpleName() + "." + property.getName());
            }
          }
        } catch (IllegalArgumentException | InvocationTargetException refused) {
          // The property is not bound, or does not take that value.
        }
      }
    } catch (IntrospectionException | IllegalAccessException failure) {
      throw new AssertionError(failure);
    }
    return changed;
  }

  private static Object other(Class<?> type, Object value) {
    return value instanceof Boolean flag
        ? (Object) !flag
        : value instanceof Integer number
            ? (Object) (number + 1)
            : type == String.class ? "other" : type == Color.class ? Color.PINK : null;
  }
}
