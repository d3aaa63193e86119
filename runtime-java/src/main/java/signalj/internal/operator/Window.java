package signalj.internal.operator;

import java.time.Duration;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.Executor;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.signal.Starts;

/** The operator that keeps the latest updates of its input: so many, or those of a span of time. */
public final class Window extends Operator {
  private final int length;

  /** Null unless it goes by time. */
  private final Pacer pacer;

  /** An array that grows at its end, so that the states can share it. */
  private static final class Buffer {
    final Object[] values;
    int used;

    Buffer(Object[] values, int used) {
      this.values = values;
      this.used = used;
    }

    /** A step that is taken again finds its place used. */
    synchronized boolean append(int place, Object value) {
      boolean fits = place == used && used < values.length;
      if (fits) {
        values[used++] = value;
      }
      return fits;
    }
  }

  /** Its state. */
  private static final class Latest extends AbstractList<Object> implements RandomAccess {
    private final Buffer buffer;
    private final int end;
    private final int size;

    /** The number of all updates so far. */
    final long total;

    Latest(Buffer buffer, int end, int size, long total) {
      this.buffer = buffer;
      this.end = end;
      this.size = size;
      this.total = total;
    }

    Latest with(Object value, int most) {
      int newSize = Math.min(size + 1, most);
      if (buffer.append(end, value)) {
        return new Latest(buffer, end + 1, newSize, total + 1);
      }
      Object[] values = new Object[2 * newSize];
      System.arraycopy(buffer.values, end - newSize + 1, values, 0, newSize - 1);
      values[newSize - 1] = value;
      return new Latest(new Buffer(values, newSize), newSize, newSize, total + 1);
    }

    /** The buffer keeps what has left, so it is given up once that is most of it. */
    Latest after(long number) {
      int newSize = (int) Math.min(size, total - number);
      return newSize > end / 4
          ? new Latest(buffer, end, newSize, total)
          : new Latest(
              new Buffer(Arrays.copyOfRange(buffer.values, end - newSize, end), newSize),
              newSize,
              newSize,
              total);
    }

    @Override
    public Object get(int index) {
      return buffer.values[end - size + Objects.checkIndex(index, size)];
    }

    @Override
    public int size() {
      return size;
    }
  }

  private Window(int length, Pacer pacer, Argument... signals) {
    super("window", signals);
    this.length = length;
    this.pacer = pacer;
  }

  /** Keeps the last so many. */
  public static Node ofLength(Argument signal, int length) {
    if (length < 1) {
      throw new IllegalArgumentException("the length of a window is not positive: " + length);
    }
    return new Window(length, null, signal.withEdits()).start();
  }

  /** Keeps each for some time. */
  public static Node ofSpan(Argument signal, Duration span, Executor on) {
    Pacer pacer = new Pacer.Delay(span, on);
    Window window =
        new Window(Integer.MAX_VALUE, pacer, signal.withEdits(), Argument.of(pacer.passed));
    pacer.passed.serve(window);
    Starts.current().own(pacer);
    return window.start();
  }

  @Override
  Object first() {
    return new Latest(new Buffer(new Object[0], 0), 0, 0, 0);
  }

  @Override
  Object next() {
    Latest old = (Latest) reference();
    Latest kept =
        pacer != null && isUpdated(1) ? old.after(((Numbered) inputs[1].read()).number) : old;
    if (!isUpdated(0)) {
      return kept.size() == old.size() ? SKIP : kept;
    }
    Latest next = kept.with(Live.snapshot(inputs[0].read()), length);
    long number = next.total;
    return pacer == null ? next : new Step(next, unused -> pacer.offer(new Numbered(number, null)));
  }
}
