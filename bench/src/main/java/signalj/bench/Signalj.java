package signalj.bench;

import static signalj.Signals.subscribe;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import signalj.Signal;
import signalj.Subscription;

/** Woven code whose definitions name the fields that they follow. */
final class Signalj implements Library {
  static final class Input {
    @Signal int value;
  }

  static final class Diamond {
    @Signal int a;
    @Signal int left = a + 1;
    @Signal int right = a * 2;
    @Signal int sum = left + right;
  }

  static final class FurtherDiamond {
    @Signal final int left;
    @Signal final int right;
    @Signal final int sum;

    FurtherDiamond(Diamond first) {
      left = first.a + 1;
      right = first.a * 2;
      sum = left + right;
    }
  }

  static final class Pair {
    @Signal int a;
    @Signal int b;
    @Signal int sum = a + b;
  }

  static final class Link {
    @Signal final int value;

    Link(Input input) {
      value = input.value + 1;
    }

    Link(Link before) {
      value = before.value + 1;
    }
  }

  static final class Leaf {
    @Signal final int value;

    Leaf(Input input, int step) {
      value = input.value + step;
    }
  }

  static final class Layer {
    @Signal final int a;
    @Signal final int b;
    @Signal final int c;
    @Signal final int d;

    Layer(Input input) {
      a = input.value;
      b = input.value + 1;
      c = input.value + 2;
      d = input.value + 3;
    }

    Layer(Layer before) {
      a = before.b;
      b = before.a - before.c;
      c = before.b + before.d;
      d = before.c;
    }
  }

  static final class Window {
    @Signal Input current;

    final class View {
      @Signal int shown = current.value;
    }
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    Input input = new Input();
    for (int i = 0; i < size; i++) {
      subscribe(input.value, sink::accept);
    }

    return value -> input.value = value;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    Diamond diamond = new Diamond();
    subscribe(diamond.sum, sink::accept);
    for (int i = 1; i < size; i++) {
      subscribe(new FurtherDiamond(diamond).sum, sink::accept);
    }
    return value -> diamond.a = value;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    Input input = new Input();
    Link last = new Link(input);
    for (int i = 1; i < size; i++) {
      last = new Link(last);
    }
    subscribe(last.value, sink::accept);
    return value -> input.value = value;
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    Input input = new Input();
    for (int i = 0; i < size; i++) {
      subscribe(new Leaf(input, i).value, sink::accept);
    }
    return value -> input.value = value;
  }

  @Override
  public IntConsumer layers(int size, Sink sink) {
    Input input = new Input();
    Layer last = new Layer(input);
    for (int i = 0; i < size; i++) {
      last = new Layer(last);
    }
    subscribe(last.a + last.b + last.c + last.d, sink::accept);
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
      subscribe(window.new View().shown, sink::accept);
    }
    return value -> window.current = tabs[value & (TABS - 1)];
  }

  @Override
  public IntConsumer subscribeToSource(int size, Sink sink) {
    Input input = new Input();
    Consumer<Integer> handler = sink::accept;
    Subscription[] open = new Subscription[size];
    return value -> {
      for (int i = 0; i < size; i++) {
        open[i] = subscribe(input.value, handler);
      }
      input.value = value;
      for (int i = 0; i < size; i++) {
        open[i].close();
      }
    };
  }

  @Override
  public IntConsumer subscribeToSum(int size, Sink sink) {
    Pair pair = new Pair();
    Consumer<Integer> handler = sink::accept;
    Subscription[] open = new Subscription[size];
    return value -> {
      for (int i = 0; i < size; i++) {
        open[i] = subscribe(pair.sum, handler);
      }
      pair.a = value;
      for (int i = 0; i < size; i++) {
        open[i].close();
      }
    };
  }
}
