package signalj.internal.graph;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import signalj.internal.owner.Hold;
import signalj.internal.value.Stack;

/**
 * Assignments whose update is put off. Each is stored and marked at once, so that reads are fresh.
 * The batch keeps its networks, lent, and so shuts out other writers unless it stands still.
 */
public final class Batch {
  /** So many sources are searched, and more get a set. */
  private static final int FEW = 8;

  /**
   * The batch that a definition has hidden, so that what that makes does not depend on a caller.
   */
  final Batch outer;

  /** The number of definitions around it. */
  final int definitions;

  final Update update;

  /** Its sources, in the order of their first assignments. */
  private final Stack<Source> sources;

  private Set<Source> sourceSet;

  /** What {@link Hold} had counted at its last assignment. */
  private Hold hold;

  private int activity;
  private int losses;

  /** The sources whose marks stand. Null while nothing has happened to disturb any. */
  private Set<Source> marked;

  private Undo undo;
  private Tracer.Run trace;

  private Batch(Context context) {
    outer = context.batch;
    definitions = context.depth - context.hiddenDepth;
    update = context.nextUpdate();
    sources = update.sources;
  }

  /** Runs code as a batch, or as part of the one that this thread is in. */
  public static void run(Runnable body) {
    Context context = Contexts.enter();
    try {
      if (context.isBatching()) {
        body.run();
      } else {
        new Batch(context).runOutermost(context, body);
      }
    } finally {
      if (--context.uses == 0) {
        context.leave();
      }
    }
  }

  /** Runs a batch that owns a source's network from the start, for changes that it cannot mark. */
  public static void runOwning(Source member, Runnable body) {
    run(
        () -> {
          Context context = Contexts.active();
          context.asOwner(member, () -> Update.ownFinished(context, member));
          body.run();
        });
  }

  private void runOutermost(Context context, Runnable body) {
    Throwable thrown = null;
    context.level++;
    context.batch = this;
    context.hold.isInBatch = true;
    try {
      body.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
    context.batch = outer;
    context.hold.isInBatch = outer != null;
    try {
      end(context, context.hold(), thrown);
    } catch (Throwable failure) {
      update.calls.isDead = true;
      context.hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    update.throwFailures();
  }

  void assign(Context context, Source source, long bits, Object reference, Object store) {
    trace = Tracer.note(trace, source, bits, reference);
    Hold current = context.hold();
    try {
      boolean isUpdate = Update.ownToStore(context, source, bits, reference, store);
      if (isUpdate) {
        mark(context, current, source, store);
      }
      source.store(bits, reference, store, isUpdate ? 1 : 0);
      current.lend();
    } catch (Throwable failure) {
      current.breakage = failure;
      throw failure;
    }
  }

  private void mark(Context context, Hold current, Source source, Object store) {
    long now = current.tick();
    if (hold == null) {
      update.since = now;
      update.source = source;
      hold = current;
      activity = current.activity;
      losses = current.losses;
    } else if (isDisturbed(current)) {
      marked = newSet();
      activity = current.activity;
    }
    boolean isNew = add(source);
    if (isNew && source.is(Node.DISTINCT) && store != Source.STORED && source.isInStep()) {
      undo().remember(source);
    }
    if (marked == null ? isNew : marked.add(source)) {
      update.mark(context.links, source, now, update.since, false);
    }
  }

  private boolean isDisturbed(Hold current) {
    return current != hold || current.activity != activity;
  }

  private boolean add(Source source) {
    for (int i = 0; i < sources.size && i < FEW; i++) {
      if (sources.get(i) == source) {
        return false;
      }
    }
    if (sources.size >= FEW) {
      sourceSet = sourceSet == null ? newSet() : sourceSet;
      if (!sourceSet.add(source)) {
        return false;
      }
    }
    sources.push(source);
    return true;
  }

  private static Set<Source> newSet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(FEW));
  }

  private Undo undo() {
    if (undo == null) {
      undo = new Undo();
    }
    return undo;
  }

  /** Comes before a read updates a node. */
  void beforeChange(Derived node) {
    if ((undo != null || node.is(Node.DISTINCT))
        && node.isAttached()
        && !node.is(Node.PART | Node.REACTION | Node.STEPS | Node.HAS_PARTS)) {
      undo().remember(node);
    }
  }

  /** A new handler starts from the present value, so it must hear of a return to an earlier one. */
  void subscribed(Node node) {
    if (hold != null) {
      hold.activity++;
    }
    if (undo != null) {
      undo.forbid(node);
    }
  }

  private void end(Context context, Hold current, Throwable thrown) {
    if (thrown != null) {
      update.calls.fail(thrown);
    }
    if (sources.size == 0) {
      update.finish(context, null, null);
      return;
    }
    Source first = sources.get(0);
    if (trace != null) {
      trace.endBatch();
    }
    if (undo != null) {
      undo.compareSources();
    }
    boolean isIntact = current.resume() && marked == null && !isDisturbed(current);
    if (!isIntact || undo != null) {
      ownAll(context, current, first);
      // Another thread's update may have told of a value from the middle.
      update.undo = current == hold && current.losses == losses ? undo : null;
      markAgain(context.links, current.tick());
    }
    for (int i = 0; i < sources.size; i++) {
      Source source = sources.get(i);
      if ((update.undo == null || !update.undo.restore(source)) && source.handlers != null) {
        update.announce(source);
      }
    }
    sources.clear();
    update.finish(context, first, trace);
    update.undo = null;
  }

  private void ownAll(Context context, Hold current, Source first) {
    int before;
    do {
      before = current.losses;
      for (int i = 0; i < sources.size; i++) {
        current.own(sources.get(i), true);
      }
    } while (before != current.losses);
    Update.ownFinished(context, first);
  }

  /** What has read a source, or has begun to follow it, since its assignment is updated too. */
  private void markAgain(Links links, long now) {
    Stack<Derived> earlier = update.due;
    update.due = new Stack<>();
    for (int i = 0; i < sources.size; i++) {
      update.mark(links, sources.get(i), now, now, false);
      sources.get(i).version++;
    }
    // A read may have dropped the edge that led to these.
    for (int i = 0; i < earlier.size; i++) {
      if (earlier.get(i).doubted < now) {
        update.due.push(earlier.get(i));
        update.mark(links, earlier.get(i), now, now, false);
      }
    }
  }
}
