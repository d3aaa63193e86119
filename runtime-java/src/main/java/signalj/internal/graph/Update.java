package signalj.internal.graph;

import java.util.Arrays;
import java.util.function.Consumer;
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
public final class Update extends Calls {
  /** The time of its first marks. */
  long since;

  /** The era in which its nodes were settled, or 0. */
  long era;

  /** The nodes that it must settle, and how far it has come. */
  Derived[] due = new Derived[2];

  int dueCount;
  int dueAt;

  /** The edges that marking has yet to follow. */
  private final Stack<Link> open = new Stack<>();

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
    super(thread);
  }

  void assign(Context context, Source assigned, long bits, Object reference, Object store) {
    Hold hold = context.hold();
    context.level++;
    try {
      Tracer.Run trace = Tracer.note(null, assigned, bits, reference);
      source = assigned;
      if (ownToStore(context, assigned, bits, reference, store)) {
        since = hold.tick(assigned);
        mark(context.links, assigned, since, since, trace == null && !assigned.is(Node.DISTINCT));
        assigned.store(bits, reference, store, since);
        if (assigned.handlers != null) {
          announce(assigned);
        }
      } else {
        assigned.store(bits, reference, store, assigned.changed);
        trace = null;
      }
      finish(context, assigned, trace);
    } catch (Throwable failure) {
      caller.isDead = true;
      hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    throwFailures();
  }

  /** Runs without an assignment. The beginning owns a node's network, and lists what is to do. */
  void run(Context context, Node member, Consumer<Update> beginning) {
    Hold hold = context.hold();
    context.level++;
    try {
      beginning.accept(this);
      finish(context, member, null);
    } catch (Throwable failure) {
      caller.isDead = true;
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
      } else if (!((Update) work).caller.isDead && !((Update) work).attempt(context, true)) {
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
    Link edge = changed.observers;
    while (edge != null) {
      Derived node = edge.dependent();
      Link next = edge.next;
      if (node == null) {
        links.detach(edge);
      } else if (edge instanceof PartLink) {
        node.reached(((PartLink) edge).part);
        node.flags |= Node.DIRTY;
        node = node.doubted != Derived.ALWAYS && reach(node, now, newest) ? node : null;
      } else if (isTransparent(node)) {
        node =
            reachTransparent(node, isSure && !edge.from.is(Node.MARKED), now, newest) ? node : null;
      } else if (!reach(node, now, newest)) {
        node = null;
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

  /** Whether nobody needs a value of it, since its dependents evaluate it in place. */
  private static boolean isTransparent(Derived node) {
    int inlined = Node.FIXED | Node.INLINED;
    return (node.flags & (inlined | Node.DISTINCT)) == inlined && node.handlers == null;
  }

  /** Such a node that is sure to be updated is settled by saying so. */
  private boolean reachTransparent(Derived node, boolean isSure, long now, long newest) {
    if (!isSure || node.checked < node.doubted) {
      node.checked = Math.min(node.checked, now - 1);
      return reach(node, now, newest);
    }
    boolean isNew = node.changed != now;
    node.changed = node.checked = now;
    node.era = 0;
    node.set(0, null);
    return isNew;
  }

  private boolean reach(Derived node, long now, long newest) {
    boolean isMarked = node.is(Node.MARKED);
    if (isMarked && node.doubted >= newest) {
      return false;
    } else if (node.isEager()) {
      addDue(node);
      if (node.is(Node.STEPS) && node.checked >= node.doubted) {
        node.checked = now - 1; // It steps for updates, and not for a failure that has gone since.
      }
    } else if (isMarked) {
      unread.push(node);
    }
    node.doubted = now;
    node.flags |= Node.MARKED;
    return true;
  }

  void addDue(Derived node) {
    if (dueCount == due.length) {
      due = Arrays.copyOf(due, 2 * dueCount);
    }
    due[dueCount++] = node;
  }

  /** Others have had the network, and may have read a node that has yet to take its step. */
  void markAgain(Hold hold, Links links) {
    long now = hold.tick();
    for (int i = dueAt, end = dueCount; i < end; i++) {
      Derived node = due[i];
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
      fail(node.failure());
    } else if (!isMuted) {
      if ((flags & Node.REACTION) != 0) {
        ((Reaction) node).isDue = true;
      }
      for (Handler handler = node.handlers; handler != null; handler = handler.next) {
        add(handler, node.type(), node.bits, reference);
      }
    }
  }

  /** Tells whether all its nodes are settled. If not, it may have lost the network. */
  private boolean attempt(Context context, boolean isAgain) {
    if (isAgain && dueAt < dueCount) {
      markAgain(context.hold, context.links);
    }
    return dueAt == dueCount || context.pass.run(Pass.Purpose.UPDATE, null, this, 0);
  }

  /** Settles the nodes, lets go of the network, and calls the handlers. */
  void finish(Context context, Node member, Tracer.Run trace) {
    if (trace != null) {
      trace.begin();
    }
    if (dueCount != 0) {
      settleDue(context, member);
    }
    if (undo != null) {
      undo.forgetChanges();
    }
    if (unread.size != 0 || context.links.pending.size != 0) {
      detachUnread(context);
    }
    context.letGo();
    if (hasCalls() && context.uses == 0) {
      makeCalls();
    } else if (hasCalls()) {
      Context.runApart(this::makeCalls);
    }
    if (context.deferred != null) {
      failures = context.runDeferred(failures);
    }
    if (context.runaway != null && context.level == 1) {
      context.runaway = null;
    }
    era = 0;
    source = null;
    isMuted = false;
    isPutOff = false;
    if (trace != null) {
      trace.end(failures == null ? null : failures.first);
    }
  }

  private void settleDue(Context context, Node member) {
    while (isPutOff && dueAt < dueCount) {
      Derived node = due[dueAt];
      due[dueAt++] = null;
      long marksSince = since;
      Consumer<Update> resume =
          later -> {
            context.hold.own(node, true);
            later.since = marksSince;
            later.addDue(node);
            later.markAgain(context.hold, context.links);
          };
      context.defer(() -> context.nextUpdate().run(context, node, resume));
    }
    for (boolean isAgain = false; !attempt(context, isAgain); isAgain = true) {
      context.hold.own(member, true);
    }
    if (context.hold.network.unfinished != null) {
      context.hold.network.finished(this);
    }
    context.hold.patience = 0;
    if (dueCount > Stack.KEPT_CAPACITY) {
      due = new Derived[2];
    }
    dueAt = dueCount = 0;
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
    Failures all = failures;
    if (all != null) {
      failures = null;
      Failures.throwIfAny(all);
    }
  }
}
