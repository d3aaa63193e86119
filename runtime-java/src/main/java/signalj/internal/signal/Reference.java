package signalj.internal.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import signalj.SourceRef;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Node;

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

  /** Finds the first signal that some code reads, whose node is the same for all references. */
  private static final class Search extends Reading {
    Node found;

    Search(Context context) {
      super(context);
    }

    @Override
    protected void report(Node node) {
      found = found == null ? node : found;
    }
  }

  /** It is a batch, so that the handlers run after the lock. */
  public static <T> T update(SourceRef<T> source, UnaryOperator<T> function) {
    Context context = Contexts.current();
    Search search = new Search(context);
    context.with(search, null, false, source);
    Object lock = search.found != null ? search.found : source;
    List<T> result = new ArrayList<>(1);
    Batch.run(
        () -> {
          synchronized (lock) {
            result.add(Context.untracked(true, () -> function.apply(source.get())));
            source.set(result.get(0));
          }
        });
    return result.get(0);
  }
}
