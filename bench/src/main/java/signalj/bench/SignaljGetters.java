package signalj.bench;

import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.subscribe;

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

  static final class Window implements IntSupplier {
    @Signal IntSupplier current;

    @Override
    public int getAsInt() {
      return current.getAsInt();
    }
  }

  @Override
  public IntConsumer handler(Sink sink) {
    Input input = new Input();
    subscribe(input.getAsInt(), sink::accept);
    return value -> input.value = value;
  }

  @Override
  public IntConsumer diamond(Sink sink) {
    Input a = new Input();
    subscribe(new Cell(new Cell(1, a), 1, new Cell(a, 1, a)).value, sink::accept);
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
}
