package signalj.internal.graph;

import java.util.Arrays;
import java.util.Set;
import signalj.internal.owner.Hold;
import signalj.internal.value.Stack;
import signalj.internal.value.Values;

/**
 * Assignments whose update is put off. Each is stored and marked at once, so that reads are fresh.
 * The batch keeps its networks, lent, and so shuts out other writers unless it stands still.
 */
public final class Batch {
  /**
   * The batch that a definition has hidden, so that what that makes does not depend on a caller.
   */
  final Batch outer;

  /** The number of definitions around it. */
  final int definitions;

  final Update update;

  /** The same as {@link Update#sources}. Null until something has disturbed the marks. */
  private Set<Source> sourceSet;

  /** What {@link Hold} had counted at its last assignment, and since when that has stood. */
  private Hold hold;

  private int activity;
  private int losses;
  private long quietSince;

  private Undo undo;
  private Tracer.Run trace;

  private Batch(Context context) {
    outer = context.batch;
    definitions = context.depth - context.hiddenDepth;
    update = context.nextUpdate();
  }

  /** Runs code as a batch, or as part of the one that this thread is in. */
  public static void run(Runnable body) {
    Context context = Contexts.current();
    if (context.isBatching()) {
      body.run();
    } else {
      new Batch(context).runOutermost(context, body);
    }
  }

  /** Runs a batch that owns a source's network from the start, for changes that it cannot mark. */
  public static void runOwning(Source member, Runnable body) {
    run(
        () -> {
          Context context = Contexts.current();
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
      update.caller.isDead = true;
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
      long time = isUpdate ? mark(context, current, source, store) : source.changed;
      source.store(bits, reference, store, time);
      current.lend();
    } catch (Throwable failure) {
      current.breakage = failure;
      throw failure;
    }
  }

  private long mark(Context context, Hold current, Source source, Object store) {
    long now = current.tick();
    if (hold == null) {
      update.since = quietSince = now;
      update.source = source;
      hold = current;
      losses = current.losses;
    } else if (isDisturbed(current)) {
      quietSince = now;
      if (sourceSet == null) {
        Set<Source> all = Values.identitySet();
        update.sources.forEach(all::add);
        sourceSet = all;
      }
    }
    activity = current.activity;
    if (source.changed < quietSince) {
      if (sourceSet == null || sourceSet.add(source)) {
        update.sources.push(source);
        if (source.is(Node.DISTINCT) && store != Source.STORED && source.isInStep()) {
          remember(source, now);
        }
      }
      update.mark(context.links, source, now, update.since, false);
    }
    return now;
  }

  private boolean isDisturbed(Hold current) {
    return current != hold || current.activity != activity;
  }

  private void remember(Node node, long now) {
    undo = undo != null ? undo : new Undo();
    undo.remember(node, now);
  }

  /** Comes before a read updates a node. */
  void beforeChange(Derived node) {
    if ((undo != null || node.is(Node.DISTINCT))
        && node.isAttached()
        && !node.is(Node.REACTION | Node.STEPS | Node.HAS_PARTS)) {
      remember(node, node.network().clock);
    }
    for (Batch each = this; each != null; each = each.outer) {
      if (each.undo != null) {
        each.undo.evaluatedAt = node.network().clock;
      }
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
    Stack<Source> sources = update.sources;
    if (thrown != null) {
      update.fail(thrown);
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
    if (!current.resume() || sourceSet != null || isDisturbed(current) || undo != null) {
      ownAll(context, current, sources);
      // Another thread's update may have told of a value from the middle.
      update.undo = current == hold && current.losses == losses ? undo : null;
      markAgain(context.links, current.tick(), sources);
      if (undo != null) {
        undo.endedAt = current.clock;
      }
    }
    for (int i = 0; i < sources.size; i++) {
      Source source = sources.get(i);
      if (source.handlers != null && (update.undo == null || !update.undo.isRestored(source))) {
        update.announce(source);
      }
    }
    sources.clear();
    update.finish(context, first, trace);
    update.undo = null;
  }

  private static void ownAll(Context context, Hold current, Stack<Source> sources) {
    int before;
    do {
      before = current.losses;
      sources.forEach(source -> current.own(source, true));
    } while (before != current.losses);
    Update.ownFinished(context, sources.get(0));
  }

  /** What has read a source, or has begun to follow it, since its assignment is updated too. */
  private void markAgain(Links links, long now, Stack<Source> sources) {
    Derived[] earlier = Arrays.copyOf(update.due, update.dueCount);
    Arrays.fill(update.due, 0, update.dueCount, null);
    update.dueCount = 0;
    sources.forEach(
        source -> {
          update.mark(links, source, now, now, false);
          source.changed = now;
        });
    for (Derived node : earlier) {
      if (node.doubted < now) { // A read has dropped the edge that led to it.
        update.addDue(node);
        update.mark(links, node, now, now, false);
      }
    }
  }
}
