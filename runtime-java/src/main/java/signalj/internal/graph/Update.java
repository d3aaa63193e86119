package signalj.internal.graph;

import signalj.internal.call.Calls;
import signalj.internal.owner.Hold;
import signalj.internal.value.Failures;
import signalj.internal.value.Stack;
import signalj.internal.value.Value;

/**
 * One update, from the store to the last handler. Until its nodes are settled it belongs to the
 * owner of the network, whoever that is. Its thread then calls the handlers, and uses the object
 * again.
 */
public final class Update {
  /** The calls that it has listed, and what it will throw. */
  public final Calls calls;

  /** The time of its first marks. */
  long since;

  /** The nodes that it must settle, and how far it has come. */
  Stack<Derived> due = new Stack<>();

  int dueAt;

  /** The edges that marking has yet to follow. */
  private final Stack<Edge> open = new Stack<>();

  /** The nodes that an earlier assignment had reached, and that nobody has read since. */
  private final Stack<Derived> unread = new Stack<>();

  /** The sources of the batch that it ends. */
  final Stack<Source> sources = new Stack<>();

  /** Null unless it ends a batch that has changed a distinct signal. */
  Undo undo;

  /** Its first source, by which a feedback loop is known. */
  Source source;

  /** It calls no handler, since that would go on with such a loop. */
  boolean isMuted;

  /** It settles its nodes only after the definitions that a static initializer has hidden. */
  boolean isPutOff;

  Update(Object thread) {
    calls = new Calls(thread);
  }

  void assign(Context context, Source assigned, long bits, Object reference, Object store) {
    Tracer.Run trace = Tracer.note(null, assigned, bits, reference);
    Hold hold = context.hold();
    context.level++;
    try {
      source = assigned;
      boolean isUpdate = ownToStore(context, assigned, bits, reference, store);
      if (isUpdate && assigned.is(Node.LINKED)) {
        since = hold.tick();
        mark(context.links, assigned, since, since, trace == null && !assigned.is(Node.DISTINCT));
      }
      assigned.store(bits, reference, store, isUpdate ? 1 : 0);
      if (isUpdate && assigned.handlers != null) {
        announce(assigned);
      }
      finish(context, assigned, isUpdate ? trace : null);
    } catch (Throwable failure) {
      calls.isDead = true;
      hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    if (calls.failures != null) {
      throwFailures();
    }
  }

  /** Settles a node that no assignment has listed, once some preparation has owned its network. */
  void settle(Context context, Derived node, long marksSince, Runnable preparation) {
    Hold hold = context.hold();
    context.level++;
    try {
      preparation.run();
      since = marksSince;
      due.push(node);
      finish(context, node, null);
    } catch (Throwable failure) {
      calls.isDead = true;
      hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    throwFailures();
  }

  /** Owns a source's network, and tells whether a value is an update of it. */
  static boolean ownToStore(
      Context context, Source source, long bits, Object reference, Object store) {
    if (source.is(Node.DISTINCT)) {
      return differs(context, source, bits, reference, store);
    }
    context.ownBriefly(source);
    if (context.hold.network.unfinished != null) {
      ownFinished(context, source);
    }
    return true;
  }

  private static boolean differs(
      Context context, Source source, long bits, Object reference, Object store) {
    ownFinished(context, source);
    while (store == Source.STORED || source.isInStep()) {
      Object old = source.reference;
      if (old == reference) {
        return !source.isSame(source, bits, reference);
      }
      context.hold.lend();
      boolean isSame = source.isSame(old, reference);
      ownFinished(context, source);
      if (source.reference == old) {
        return !isSame;
      }
    }
    return true;
  }

  /**
   * Owns a network, and settles the updates that were taken over, so that each has its own values.
   * Their handlers are left to their threads. A definition leaves them be: it may be part of one.
   */
  @SuppressWarnings("unchecked") // A hold leaves nothing else.
  static void ownFinished(Context context, Node member) {
    Hold hold = context.hold;
    while (hold.own(member, true) && hold.network.unfinished != null && hold.evaluations == null) {
      Object work = hold.network.unfinished.get(0);
      if (work instanceof Stack) {
        context.links.repair((Stack<Derived>) work);
      } else if (!((Update) work).calls.isDead && !((Update) work).attempt(context, true)) {
        continue;
      }
      hold.network.finished(work);
    }
  }

  /**
   * Puts all that observes a node in doubt, and lists what must be settled. It comes before the
   * store, so if it is cut short it has done no harm. It stops at marks as new as {@code newest}.
   * It is sure unless a distinct signal or an operator may yet hold the update back.
   */
  void mark(Links links, Node changed, long now, long newest, boolean isSure) {
    Edge edge = changed.observers;
    while (edge != null) {
      Derived node = edge.dependent();
      Edge next = edge.next;
      if (node == null) {
        links.detach(edge);
      } else if (isSure && node.isTransparent() && !edge.from.is(Node.MARKED)) {
        // Its dependents evaluate it in place, so it is enough that its version moves.
        node.version++;
        node.era = 0;
        edge.seen = edge.from.version + (edge.from == changed ? 1 : 0);
      } else if (!reach(node, now, newest)) {
        node = null;
      } else if (node.is(Node.PART)) {
        node = reachWhole((Part) node, now, newest);
      }
      if (node != null && node.observers != null) {
        if (next != null) {
          open.push(next);
        }
        next = node.observers;
      }
      edge = next != null || open.size == 0 ? next : open.pop();
    }
  }

  private boolean reach(Derived node, long now, long newest) {
    boolean isMarked = node.is(Node.MARKED);
    if (node.doubted < newest) {
      if (node.isEager()) {
        due.push(node);
      } else if (isMarked) {
        unread.push(node);
      }
    } else if (isMarked) {
      return false;
    }
    node.doubted = now;
    node.flags |= Node.MARKED;
    return true;
  }

  private Derived reachWhole(Part part, long now, long newest) {
    part.reached();
    Derived whole = part.whole;
    whole.flags |= Node.DIRTY;
    return whole.doubted != Derived.ALWAYS && reach(whole, now, newest) ? whole : null;
  }

  /** Others have had the network, and may have read a node that has yet to take its step. */
  void markAgain(Hold hold, Links links) {
    long now = hold.tick();
    for (int i = dueAt, end = due.size; i < end; i++) {
      Derived node = due.get(i);
      if (node.is(Node.STEPS) && node.is(Node.MARKED)) {
        mark(links, node, now, now, false);
      }
    }
  }

  /** Lists the calls of a node's handlers. */
  void announce(Node node) {
    int flags = node.flags;
    node.flags = flags & ~Node.NEWS;
    Object reference = node.reference;
    if (reference instanceof Value.Failure) {
      calls.fail(node.failure());
    } else if (!isMuted) {
      if ((flags & Node.REACTION) != 0) {
        ((Reaction) node).isDue = true;
      }
      for (Handler handler = node.handlers; handler != null; handler = handler.next) {
        calls.add(handler, node.type(), node.bits, reference);
      }
    }
  }

  boolean hasUndone(Edge edge, Derived dependent) {
    return undo != null && undo.restores(edge, dependent);
  }

  /** Tells whether all its nodes are settled. If not, it may have lost the network. */
  private boolean attempt(Context context, boolean isAgain) {
    Hold hold = context.hold;
    if (dueAt == due.size) {
      return true;
    } else if (isAgain) {
      markAgain(hold, context.links);
    }
    if (hold.evaluations != null) {
      return context.pass.run(Pass.Purpose.UPDATE, null, this, 0);
    }
    hold.work = this;
    boolean isDone = context.pass.run(Pass.Purpose.UPDATE, null, this, 0);
    hold.work = null;
    return isDone;
  }

  /** Settles the nodes, lets go of the network, and calls the handlers. */
  void finish(Context context, Node member, Tracer.Run trace) {
    if (trace != null) {
      trace.begin();
    }
    if (due.size != 0) {
      settleDue(context, member);
    }
    if (unread.size != 0 || context.links.pending.size != 0) {
      detachUnread(context);
    }
    context.letGo();
    if (calls.count != 0 && context.reader == null && context.scope == null) {
      calls.run();
    } else if (calls.count != 0) {
      Context.runApart(calls::run);
    }
    if (context.deferred != null) {
      calls.failures = context.runDeferred(calls.failures);
    }
    context.updateEra = 0;
    source = null;
    isMuted = false;
    isPutOff = false;
    if (trace != null) {
      trace.end(calls.failures == null ? null : calls.failures.first);
    }
  }

  private void settleDue(Context context, Node member) {
    while (isPutOff && dueAt < due.size) {
      Derived node = due.get(dueAt++);
      long marksSince = since;
      context.defer(
          () ->
              context
                  .nextUpdate()
                  .settle(context, node, marksSince, () -> context.hold.own(node, true)));
    }
    for (boolean isAgain = false; !attempt(context, isAgain); isAgain = true) {
      context.hold.own(member, true);
    }
    if (context.hold.network.unfinished != null) {
      context.hold.network.finished(this);
    }
    context.hold.patience = 0;
    due.clear();
    dueAt = 0;
  }

  /** What stays out of date goes by the clock until it is read, and costs assignments nothing. */
  private void detachUnread(Context context) {
    for (int i = 0; i < unread.size && context.hold.evaluations == null; i++) {
      Derived node = unread.get(i);
      if (node.is(Node.MARKED) && !node.isEager() && node.doubted != Derived.ALWAYS) {
        context.links.moveTo(node, Links.IDLE);
      }
    }
    unread.clear();
    context.links.drain();
  }

  void throwFailures() {
    Failures all = calls.failures;
    calls.failures = null;
    Failures.throwIfAny(all);
  }
}
