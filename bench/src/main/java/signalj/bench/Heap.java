package signalj.bench;

import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.subscribe;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import signalj.Signal;

/**
 * The heap that observed signals retain, as the difference that many of them make. Each has been
 * updated, so that what a library builds lazily counts too. All share one handler, and values are
 * small enough to need no box of their own.
 */
public final class Heap {
  private static final int FEW_EDGES = 2;
  private static final int MANY_EDGES = 12;
  private static final Consumer<Integer> HANDLER = new Sink()::accept;
  private static final ChangeListener<Number> LISTENER = (unused, before, now) -> {};

  /** Nothing is let go, since what one measurement left could be freed during the next. */
  private static final List<Object> KEPT = new ArrayList<>();

  static final class Plain {
    int value;
  }

  static final class Sum {
    @Signal final int value;

    Sum(Signalj.Input a, Signalj.Input b) {
      value = a.value + b.value;
    }
  }

  static final class SumOfRange {
    @Signal(COMPOSITE)
    final int value;

    SumOfRange(Signalj.Input[] inputs, int from, int count) {
      value = add(inputs, from, count);
    }

    private static int add(Signalj.Input[] inputs, int from, int count) {
      int total = 0;
      for (int i = from; i < from + count; i++) {
        total += inputs[i % inputs.length].value;
      }
      return total;
    }
  }

  static final class RangeBinding extends IntegerBinding {
    private final IntegerProperty[] inputs;
    private final int from;
    private final int count;

    RangeBinding(IntegerProperty[] inputs, int from, int count) {
      this.inputs = inputs;
      this.from = from;
      this.count = count;
      for (int i = from; i < from + count; i++) {
        bind(inputs[i % inputs.length]);
      }
    }

    @Override
    protected int computeValue() {
      int total = 0;
      for (int i = from; i < from + count; i++) {
        total += inputs[i % inputs.length].get();
      }
      return total;
    }
  }

  /** Makes the dependent with a given number from sources that many share. */
  private interface Dependent<S> {
    Object make(S[] sources, int number);
  }

  private final int size;

  private Heap(int size) {
    this.size = size;
  }

  static long used() {
    // The first collection only clears weak references.
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private double bytesEach(IntFunction<Object> make, Runnable update) {
    Object[] held = new Object[size];
    KEPT.addAll(List.of(held, make, update));
    long before = used();
    Arrays.setAll(held, make);
    update.run();
    return (double) (used() - before) / size;
  }

  private static Signalj.Input source() {
    Signalj.Input input = new Signalj.Input();
    subscribe(input.value, HANDLER);
    input.value = 1;
    return input;
  }

  private static IntegerProperty property() {
    IntegerProperty property = listened(new SimpleIntegerProperty());
    property.set(1);
    return property;
  }

  private static <T extends ObservableValue<Number>> T listened(T observed) {
    observed.addListener(LISTENER);
    return observed;
  }

  private double composites(Dependent<Signalj.Input> dependent) {
    Signalj.Input[] sources = new Signalj.Input[size / 10];
    Arrays.setAll(sources, i -> source());
    return bytesEach(
        i -> dependent.make(sources, i),
        () -> Arrays.stream(sources).forEach(source -> source.value++));
  }

  private double bindings(Dependent<IntegerProperty> dependent) {
    IntegerProperty[] sources = new IntegerProperty[size / 10];
    Arrays.setAll(sources, i -> property());
    return bytesEach(
        i -> dependent.make(sources, i),
        () -> Arrays.stream(sources).forEach(source -> source.set(source.get() + 1)));
  }

  private double sums() {
    return composites(
        (sources, i) -> {
          Sum sum = new Sum(sources[i % sources.length], sources[(i + 1) % sources.length]);
          subscribe(sum.value, HANDLER);
          return sum;
        });
  }

  private double sumBindings() {
    return bindings(
        (sources, i) ->
            listened(sources[i % sources.length].add(sources[(i + 1) % sources.length])));
  }

  private double ranges(int edges) {
    return composites(
        (sources, i) -> {
          SumOfRange sum = new SumOfRange(sources, i, edges);
          subscribe(sum.value, HANDLER);
          return sum;
        });
  }

  private double rangeBindings(int edges) {
    return bindings((sources, i) -> listened(new RangeBinding(sources, i, edges)));
  }

  /** A property needs an owner too, so the object that holds a signal does not count. */
  private String measure() {
    double owner = bytesEach(i -> new Plain(), () -> {});
    int further = MANY_EDGES - FEW_EDGES;
    return row(
            "SOURCE",
            bytesEach(i -> source(), () -> {}) - owner,
            bytesEach(i -> property(), () -> {}))
        + row("COMPOSITE", sums() - owner, sumBindings())
        + row(
            "EDGE",
            (ranges(MANY_EDGES) - ranges(FEW_EDGES)) / further,
            (rangeBindings(MANY_EDGES) - rangeBindings(FEW_EDGES)) / further);
  }

  private static String row(String name, double signalj, double javaFx) {
    return name + " " + signalj + " " + javaFx + "\n";
  }

  /** Prints SignalJ's and JavaFX's bytes for each kind, as the mean over a given number. */
  public static void main(String[] arguments) {
    // Loading classes and linking lambdas takes heap too.
    new Heap(1000).measure();
    System.out.print(new Heap(Integer.parseInt(arguments[0])).measure());
  }
}
