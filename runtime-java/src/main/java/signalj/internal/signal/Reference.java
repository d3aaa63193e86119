package signalj.internal.signal;

import java.util.function.Function;
import signalj.SourceRef;

/** A source field, by way of two functions that call its accessors. */
public final class Reference implements SourceRef<Object> {
  private final Function<Object, Object> read;
  private final Function<Object, Object> write;

  /** Takes the weaver's functions. The first ignores its argument, and the second gives null. */
  public Reference(Function<Object, Object> read, Function<Object, Object> write) {
    this.read = read;
    this.write = write;
  }

  @Override
  public Object get() {
    return read.apply(null);
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // It has none.
  public void set(Object value) {
    write.apply(value);
  }
}
