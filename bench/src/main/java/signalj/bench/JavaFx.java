package signalj.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.beans.binding.NumberExpression;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;

/** JavaFX properties, with the fluent binding API and change listeners. */
final class JavaFx implements Library {
  /** A binding listens to its dependencies weakly, so someone must hold it. */
  private final List<ObservableValue<Number>> held = new ArrayList<>();

  private void listen(ObservableValue<Number> observed, Sink sink) {
    held.add(observed);
    observed.addListener((unused, before, now) -> sink.accept(now.intValue()));
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    IntegerProperty a = new SimpleIntegerProperty();
    for (int i = 0; i < size; i++) {
      listen(a, sink);
    }

    return a::set;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    IntegerProperty a = new SimpleIntegerProperty();
    for (int i = 0; i < size; i++) {
      listen(a.add(1).add(a.multiply(2)), sink);
    }

    return a::set;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    IntegerProperty input = new SimpleIntegerProperty();
    NumberExpression last = input;
    for (int i = 0; i < size; i++) {
      last = last.add(1);
    }
    listen(last, sink);
    return input::set;
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    IntegerProperty input = new SimpleIntegerProperty();
    for (int i = 0; i < size; i++) {
      listen(input.add(i), sink);
    }
    return input::set;
  }

  /**
   * A change listener would recompute the sum in the middle of the invalidation, once per path. So
   * this reads the lazy sum after the assignment.
   */
  @Override
  public IntConsumer layers(int size, Sink sink) {
    IntegerProperty input = new SimpleIntegerProperty();
    NumberExpression[] last = {input, input.add(1), input.add(2), input.add(3)};
    for (int i = 0; i < size; i++) {
      last =
          new NumberExpression[] {
            last[1].add(0), last[0].subtract(last[2]), last[1].add(last[3]), last[2].add(0)
          };
    }
    NumberExpression sum = last[0].add(last[1]).add(last[2]).add(last[3]);
    return value -> {
      input.set(value);
      sink.accept(sum.intValue());
    };
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    IntegerProperty[] tabs = new IntegerProperty[TABS];
    for (int i = 0; i < TABS; i++) {
      tabs[i] = new SimpleIntegerProperty(Library.tabValue(i));
    }
    ObjectProperty<IntegerProperty> current = new SimpleObjectProperty<>(tabs[0]);
    for (int i = 0; i < size; i++) {
      listen(current.flatMap(tab -> tab), sink);
    }
    return value -> current.set(tabs[value & (TABS - 1)]);
  }

  @Override
  public IntConsumer subscribeToSource(int size, Sink sink) {
    IntegerProperty a = new SimpleIntegerProperty();
    return listenBriefly(a, a, size, sink);
  }

  @Override
  public IntConsumer subscribeToSum(int size, Sink sink) {
    IntegerProperty a = new SimpleIntegerProperty();
    return listenBriefly(a, a.add(new SimpleIntegerProperty()), size, sink);
  }

  private static IntConsumer listenBriefly(
      IntegerProperty input, ObservableValue<Number> observed, int size, Sink sink) {
    ChangeListener<Number> listener = (unused, before, now) -> sink.accept(now.intValue());
    return value -> {
      for (int i = 0; i < size; i++) {
        observed.addListener(listener);
      }
      input.set(value);
      for (int i = 0; i < size; i++) {
        observed.removeListener(listener);
      }
    };
  }
}
