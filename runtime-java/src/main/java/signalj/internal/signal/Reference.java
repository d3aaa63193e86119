package signalj.internal.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import signalj.SourceRef;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Node;
import signalj.internal.value.Values;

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

  /** Finds the signals that some code reads, whose nodes are the same for all references. */
  private static final class Search extends Reading {
    final Set<Object> found = Values.identitySet();

    Search(Context context) {
      super(context);
    }

    @Override
    protected void report(Node node) {
      found.add(node);
    }
  }

  /** It is a batch, so that the handlers run after the locks. */
  public static <T> T update(SourceRef<T> source, UnaryOperator<T> function) {
    Context context = Contexts.current();
    Search search = new Search(context);
    context.with(search, null, false, source);
    List<Object> locks = search.found.isEmpty() ? List.of(source) : inOneOrder(search.found);
    List<T> result = new ArrayList<>(1);
    Runnable step =
        () -> {
          result.add(Context.untracked(true, () -> function.apply(source.get())));
          source.set(result.get(0));
        };
    Batch.run(() -> holding(locks.iterator(), step));
    return result.get(0);
  }

  private static List<Object> inOneOrder(Set<Object> found) {
    List<Object> nodes = new ArrayList<>(found);
    nodes.sort(Comparator.comparingInt(System::identityHashCode));
    return nodes;
  }

  private static void holding(Iterator<Object> locks, Runnable work) {
    if (!locks.hasNext()) {
      work.run();
      return;
    }
    synchronized (locks.next()) {
      holding(locks, work);
    }
  }
}
