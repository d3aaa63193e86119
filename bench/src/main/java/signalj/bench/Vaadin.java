package signalj.bench;

import com.vaadin.signals.Signal;
import com.vaadin.signals.ValueSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Vaadin's signals. With no environment registered, an effect runs on the assigning thread. */
final class Vaadin implements Library {
  private final ValueSignal<Integer> input = new ValueSignal<>(0);

  private IntConsumer listen(Signal<Integer> observed, Sink sink) {
    Signal.effect(() -> sink.accept(observed.value()));
    return input::value;
  }

  private static Signal<Integer> plus(Signal<Integer> signal, int step) {
    return Signal.computed(() -> signal.value() + step);
  }

  private static Signal<Integer> plus(Signal<Integer> first, int factor, Signal<Integer> second) {
    return Signal.computed(() -> first.value() + factor * second.value());
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(input, sink);
    }
    return input::value;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(plus(plus(input, 1), 1, input.map(a -> a * 2)), sink);
    }
    return input::value;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    Signal<Integer> last = input;
    for (int i = 0; i < size; i++) {
      last = plus(last, 1);
    }
    return listen(last, sink);
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(plus(input, i), sink);
    }
    return input::value;
  }

  @Override
  public IntConsumer layers(int size, Sink sink) {
    List<Signal<Integer>> last = List.of(input, plus(input, 1), plus(input, 2), plus(input, 3));
    for (int i = 0; i < size; i++) {
      last =
          List.of(
              plus(last.get(1), 0),
              plus(last.get(0), -1, last.get(2)),
              plus(last.get(1), 1, last.get(3)),
              plus(last.get(2), 0));
    }
    List<Signal<Integer>> cells = last;
    return listen(Signal.computed(() -> cells.stream().mapToInt(Signal::value).sum()), sink);
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    List<Signal<Integer>> tabs = new ArrayList<>();
    for (int i = 0; i < TABS; i++) {
      tabs.add(new ValueSignal<>(Library.tabValue(i)));
    }
    for (int i = 0; i < size; i++) {
      listen(input.map(tab -> tabs.get(tab & (TABS - 1)).value()), sink);
    }
    return input::value;
  }
}
