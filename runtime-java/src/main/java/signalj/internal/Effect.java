package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import signalj.Subscription;

/**
 * Code that runs again when what it read is updated. It is a node whose one handler is the code.
 * The code may assign what it has just read, so an edge is made at the read, and not afterwards.
 */
public final class Effect extends Dependent implements Reader {
  private final WeakReference<Effect> weakSelf = new WeakReference<>(this);
  private final Handler handler = new Handler();

  // Guarded by this.
  private final Map<Node, Edge> edges = new LinkedHashMap<>();
  private final List<Node> unreviewed = new ArrayList<>();
  private long runs;

  private Effect() {
    super(null, "an effect", Values.REFERENCE);
  }

  /** Runs the code for the first time. */
  public static Subscription start(Runnable body) {
    Objects.requireNonNull(body, "body");
    Effect effect = new Effect();
    effect.handler.open(effect, ignored -> effect.run(body));
    try {
      effect.run(body);
    } catch (Throwable failure) {
      effect.close();
      throw failure;
    }
    return effect::close;
  }

  private void run(Runnable body) {
    Context context = Context.current();
    Reader outerReader = context.reader;
    long run = nextRun();
    context.trackWith(this);
    try {
      body.run();
    } finally {
      context.reader = outerReader;
      dropEdgesBefore(run, context);
    }
  }

  private synchronized long nextRun() {
    return ++runs;
  }

  @Override
  public synchronized void read(Node node) {
    if (!handler.isOpen()) {
      return;
    }
    Edge edge = edges.get(node);
    if (edge == null) {
      edge = new Edge(node, weakSelf);
      edges.put(node, edge);
      unreviewed.add(node);
      edge.attach(true);
    }
    edge.run = runs;
  }

  private void dropEdgesBefore(long run, Context context) {
    context.isolated(() -> handOverChanges(run, context.links));
  }

  private synchronized void handOverChanges(long run, Links links) {
    edges
        .values()
        .removeIf(
            edge -> {
              if (edge.run < run) {
                links.drop(edge);
              }
              return edge.run < run;
            });
    unreviewed.forEach(links::review);
    unreviewed.clear();
  }

  @Override
  synchronized Edge[] edges() {
    return edges.values().toArray(new Edge[0]);
  }

  private void close() {
    handler.close();
    dropEdgesBefore(Long.MAX_VALUE, Context.current());
  }
}
