package signalj.internal;

import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import signalj.Subscription;

/**
 * Code that runs again when what it read is updated. It is a node whose one handler is the code.
 * The code may assign what it has just read, so an edge is made at the read, and not afterwards.
 */
public final class Effect extends Dependent {
  private static final Edge[] NO_EDGES = {};
  private static final int SCAN_LIMIT = 8;

  private final WeakReference<Effect> weakSelf = new WeakReference<>(this);
  private final Handler handler = new Handler();
  private final AtomicLong runs = new AtomicLong();

  /** The edges in the order in which a run read them, or null while they are changing. */
  private volatile Edge[] settled;

  // Guarded by this.
  private final Map<Node, Edge> edges = new LinkedHashMap<>();
  private final Pile<Node> unreviewed = new Pile<>();

  /** One run. For as long as it reads what the last one did, it takes no lock. */
  private final class Run implements Reader {
    final long number = runs.incrementAndGet();
    final Edge[] expected = settled;
    int matched;
    boolean diverged = expected == null;

    @Override
    public void read(Node node) {
      if (!diverged && expected == settled) {
        if (matched < expected.length && expected[matched].from == node) {
          matched++;
          return;
        }
        for (int i = Math.max(0, matched - SCAN_LIMIT); i < matched; i++) {
          if (expected[i].from == node) {
            return;
          }
        }
      }
      link(this, node);
    }
  }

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

  @Override
  boolean isDirect() {
    return true;
  }

  private void run(Runnable body) {
    Context context = context();
    Reader outerReader = context.reader;
    Run run = new Run();
    context.setReader(run);
    try {
      body.run();
    } finally {
      context.setReader(outerReader);
      if (run.diverged || run.matched < run.expected.length) {
        context.isolated(() -> finish(run, context.links));
      }
    }
  }

  private synchronized void link(Run run, Node node) {
    if (diverge(run) && handler.isOpen() && !keep(node, run)) {
      Edge edge = new Edge(node, weakSelf);
      edge.run = run.number;
      edges.put(node, edge);
      unreviewed.push(node);
      edge.attach(true);
    }
  }

  /**
   * Tells whether a run may change the edges, which only the latest may. One that starts after this
   * finds them unsettled, and so goes through all of them.
   */
  private boolean diverge(Run run) {
    settled = null;
    if (!run.diverged) {
      run.diverged = true;
      for (int i = 0; i < run.matched; i++) {
        keep(run.expected[i].from, run);
      }
    }
    return run.number == runs.get();
  }

  /** Notes that a run has read a node, if there is an edge from it. */
  private boolean keep(Node node, Run run) {
    Edge edge = edges.get(node);
    if (edge != null && edge.run < run.number) {
      edge.run = run.number;
      edges.put(node, edges.remove(node));
    }
    return edge != null;
  }

  private synchronized void finish(Run run, Links links) {
    if (diverge(run)) {
      dropEdgesBefore(run.number, links);
      settled = edges.values().toArray(NO_EDGES);
    }
    while (!unreviewed.isEmpty()) {
      links.review(unreviewed.pop());
    }
  }

  private synchronized void dropEdgesBefore(long run, Links links) {
    for (Iterator<Edge> all = edges.values().iterator(); all.hasNext(); ) {
      Edge edge = all.next();
      if (edge.run < run) {
        all.remove();
        links.drop(edge);
        settled = null;
      }
    }
  }

  @Override
  synchronized Edge[] edges() {
    return edges.values().toArray(NO_EDGES);
  }

  private void close() {
    handler.close();
    Context context = context();
    context.isolated(() -> dropEdgesBefore(Long.MAX_VALUE, context.links));
  }
}
