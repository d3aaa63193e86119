package signalj.bench;

import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import signalj.Signal;

/**
 * Woven code that reads every signal through an interface. The weaver can prove nothing of it, so
 * the runtime tracks each read of each update.
 */
final class SignaljGetters implements Library {
  static final class Input implements IntSupplier {
    @Signal int value;

    @Override
    public int getAsInt() {
      return value;
    }
  }

  /** The sum of a constant, a signal, and a multiple of another if there is one. */
  static final class Cell implements IntSupplier {
    @Signal(COMPOSITE)
    final int value;

    Cell(int constant, IntSupplier first) {
      value = constant + first.getAsInt();
    }

    Cell(IntSupplier first, int factor, IntSupplier second) {
      value = first.getAsInt() + factor * second.getAsInt();
    }

    @Override
    public int getAsInt() {
      return value;
    }
  }

  static final class Choice implements IntSupplier {
    @Signal(CACHED)
    final int value;

    Choice(int salt, IntSupplier key, IntSupplier even, IntSupplier odd, Sink sink) {
      value = choose(salt, key.getAsInt(), even, odd, sink);
    }

    private static int choose(int salt, int key, IntSupplier even, IntSupplier odd, Sink sink) {
      return sink.evaluate(salt, key, (Grid.isEven(key) ? even : odd).getAsInt());
    }

    @Override
    public int getAsInt() {
      return value;
    }
  }

  static final class Window implements IntSupplier {
    @Signal IntSupplier current;

    @Override
    public int getAsInt() {
      return current.getAsInt();
    }
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    Input input = new Input();
    for (int i = 0; i < size; i++) {
      subscribe(input.getAsInt(), sink::accept);
    }

    return value -> input.value = value;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    Input a = new Input();
    for (int i = 0; i < size; i++) {
      subscribe(new Cell(new Cell(1, a), 1, new Cell(a, 1, a)).value, sink::accept);
    }

    return value -> a.value = value;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    Input input = new Input();
    Cell last = new Cell(1, input);
    for (int i = 1; i < size; i++) {
      last = new Cell(1, last);
    }
    subscribe(last.value, sink::accept);
    return value -> input.value = value;
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    Input input = new Input();
    for (int i = 0; i < size; i++) {
      subscribe(new Cell(i, input).value, sink::accept);
    }
    return value -> input.value = value;
  }

  @Override
  public IntConsumer layers(int size, Sink sink) {
    Input input = new Input();
    Cell[] last = {new Cell(0, input), new Cell(1, input), new Cell(2, input), new Cell(3, input)};
    for (int i = 0; i < size; i++) {
      last =
          new Cell[] {
            new Cell(0, last[1]),
            new Cell(last[0], -1, last[2]),
            new Cell(last[1], 1, last[3]),
            new Cell(0, last[2])
          };
    }
    subscribe(last[0].value + last[1].value + last[2].value + last[3].value, sink::accept);
    return value -> input.value = value;
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    Input[] tabs = new Input[TABS];
    for (int i = 0; i < TABS; i++) {
      tabs[i] = new Input();
      tabs[i].value = Library.tabValue(i);
    }
    Window window = new Window();
    window.current = tabs[0];
    for (int i = 0; i < size; i++) {
      subscribe(new Cell(0, window).value, sink::accept);
    }
    return value -> window.current = tabs[value & (TABS - 1)];
  }

  @Override
  public IntConsumer caches(Grid grid, Sink sink) {
    Input[] inputs = new Input[grid.sources];
    Arrays.setAll(inputs, i -> new Input());
    List<IntSupplier> first = List.of(inputs);
    for (IntSupplier watched :
        grid.build(first, (salt, key, even, odd) -> new Choice(salt, key, even, odd, sink))) {
      effect(() -> sink.accept(watched.getAsInt()));
    }
    return value -> inputs[grid.sourceFor(value)].value = value;
  }
}
