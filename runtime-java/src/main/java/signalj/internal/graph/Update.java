package signalj.internal.graph;

import java.lang.ref.WeakReference;
import java.util.function.Consumer;

/**
 * One update, from the store to the last handler. Until its nodes are settled it belongs to the
 * owner of the network, whoever that is. Its thread then calls the handlers, and uses the object
 * again.
 */
public final class Update {
  /** A signal may be updated so deep inside its own update. */
  public static final int MAX_NESTING = 100;

  final WeakReference<Thread> thread;
  final Calls calls = new Calls(this);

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

  private Failures failures;

  /** Whether it is in the list of {@link Network#unfinished}, and the next one there. */
  boolean isUnfinished;

  Update nextUnfinished;

  /** A lack of stack or heap has cut it short. It is not finished, and not used again. */
  volatile boolean isDead;

  /** Its first source, by which a feedback loop is known. */
  Source source;

  /** It calls no handler, since that would go on with such a loop. */
  boolean isMuted;

  Update(WeakReference<Thread> thread) {
    this.thread = thread;
  }

  /** Adds to what the assignment will throw. */
  public void fail(Throwable failure) {
    failures = Failures.add(failures, failure);
  }

  /** Has a handler called, which must follow a node of this network. */
  public void call(Handler handler, Object value) {
    calls.add(handler, Values.REFERENCE, 0, value);
  }

  /** The exception for a feedback loop that does not end. */
  public static IllegalStateException runaway(String name) {
    return new IllegalStateException(
        String.format(
            "%s was updated %d deep inside its own update: a handler feeds the signal that it"
                + " follows",
            name, MAX_NESTING));
  }

  void assign(Context context, Source assigned, long bits, Object reference, Object store) {
    Tracer.Run trace = Tracer.note(null, assigned, bits, reference);
    Hold hold = context.hold();
    context.level++;
    try {
      source = assigned;
      if (ownToStore(context, hold, assigned, bits, reference, store)) {
        if (assigned.is(Node.LINKED)) {
          since = hold.tick();
          mark(hold, assigned, since);
        }
        assigned.store(bits, reference, store, 1);
        announce(assigned);
      } else {
        assigned.store(bits, reference, store, 0);
        trace = null;
      }
      finish(context, hold, assigned, trace);
    } catch (Throwable failure) {
      isDead = true;
      hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    throwFailures();
  }

  /** Settles a node that no assignment has listed, once some preparation has owned its network. */
  void settle(Context context, Derived node, Consumer<Hold> preparation) {
    Hold hold = context.hold();
    context.level++;
    try {
      preparation.accept(hold);
      due.push(node);
      finish(context, hold, node, null);
    } catch (Throwable failure) {
      isDead = true;
      hold.breakage = failure;
      throw failure;
    } finally {
      context.level--;
    }
    throwFailures();
  }

  /** Owns a source's network, and tells whether a value is an update of it. */
  static boolean ownToStore(
      Context context, Hold hold, Source source, long bits, Object reference, Object store) {
    hold.ownBriefly(context, source);
    if (hold.network.unfinished != null) {
      finishOthers(context, hold, source);
    }
    return !source.is(Node.DISTINCT) || differs(context, hold, source, bits, reference, store);
  }

  private static boolean differs(
      Context context, Hold hold, Source source, long bits, Object reference, Object store) {
    while (store == Source.STORED || source.isInStep()) {
      Object old = source.reference;
      if (source.type() != Values.REFERENCE) {
        return !Values.areEqual(source.type(), source.bits, bits);
      } else if (old == reference) {
        return false;
      } else if (hold.network instanceof Network.Shared) {
        hold.leave(context);
      } else {
        hold.lend();
        boolean isSame = source.isSame(old, reference);
        hold.own(source, true);
        finishOthers(context, hold, source);
        if (source.reference == old) {
          return !isSame;
        }
      }
      hold.own(source, true);
      finishOthers(context, hold, source);
    }
    return true;
  }

  /**
   * Settles the updates that were taken over, so that each has its own values. Their handlers are
   * left to their threads. A definition leaves them be, since it may be part of one.
   */
  static void finishOthers(Context context, Hold hold, Node member) {
    while (hold.network.unfinished != null && hold.pass == null) {
      Update other = hold.network.unfinished;
      if (other.isDead || other.attempt(context, hold, true)) {
        hold.network.removeUnfinished(other);
      } else {
        hold.own(member, true);
      }
    }
  }

  /**
   * Puts all that observes a node in doubt, and lists what must be settled. It comes before the
   * store, so if it is cut short it has done no harm. It stops at marks as new as {@code newest}.
   */
  void mark(Hold hold, Node changed, long newest) {
    long now = hold.clock;
    Edge edge = changed.observers;
    while (edge != null) {
      Derived node = edge.dependent();
      Edge next = edge.next;
      if (node == null) {
        hold.links.detach(edge);
      }
      while (node != null && reach(node, newest, now)) {
        if (node.is(Node.PART)) {
          node = reachWhole((Part) node);
          continue;
        } else if (node.observers != null) {
          if (next != null) {
            open.push(next);
          }
          next = node.observers;
        }
        break;
      }
      edge = next != null || open.size == 0 ? next : open.pop();
    }
  }

  private boolean reach(Derived node, long newest, long now) {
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

  private static Derived reachWhole(Part part) {
    part.reached();
    Derived whole = part.whole;
    whole.flags |= Node.DIRTY;
    return whole.doubted == Derived.ALWAYS ? null : whole;
  }

  /** Others have had the network, and may have read a node that has yet to take its step. */
  void markAgain(Hold hold) {
    long now = hold.tick();
    for (int i = dueAt, end = due.size; i < end; i++) {
      Derived node = due.get(i);
      if (node.is(Node.STEPS) && node.is(Node.MARKED)) {
        mark(hold, node, now);
      }
    }
  }

  /** Lists the calls of a node's handlers. */
  void announce(Node node) {
    Handler handler = node.handlers;
    if (handler == null) {
      return;
    }
    node.flags &= ~Node.NEWS;
    Object reference = node.reference;
    if (reference instanceof Value.Failure) {
      fail(node.failure());
    } else if (!isMuted) {
      if (node.is(Node.REACTION)) {
        ((Reaction) node).isDue = true;
      }
      for (; handler != null; handler = handler.next) {
        calls.add(handler, node.type(), node.bits, reference);
      }
    }
  }

  boolean hasUndone(Edge edge, Derived dependent) {
    return undo != null && undo.restores(edge, dependent);
  }

  /** Tells whether all its nodes are settled. If not, it may have lost the network. */
  private boolean attempt(Context context, Hold hold, boolean isAgain) {
    if (dueAt == due.size) {
      return true;
    } else if (isAgain) {
      markAgain(hold);
    }
    if (hold.pass != null) {
      return context.nextPass().runFor(this);
    }
    hold.update = this;
    boolean isDone = context.nextPass().runFor(this);
    hold.update = null;
    return isDone;
  }

  /** Settles the nodes, lets go of the network, and calls the handlers. */
  void finish(Context context, Hold hold, Node member, Tracer.Run trace) {
    if (trace != null) {
      trace.begin();
    }
    if (due.size != 0) {
      for (boolean isAgain = false; !attempt(context, hold, isAgain); isAgain = true) {
        hold.own(member, true);
      }
      if (isUnfinished) {
        hold.network.removeUnfinished(this);
      }
      due.clear();
      dueAt = 0;
    }
    if (unread.size != 0) {
      detachUnread(hold);
    }
    hold.links.drain();
    hold.leave(context);
    if (calls.count != 0) {
      if (context.isApart()) {
        calls.run();
      } else {
        Context.runApart(calls::run);
      }
    }
    if (context.deferred != null) {
      failures = context.runDeferred(failures);
    }
    source = null;
    isMuted = false;
    if (trace != null) {
      trace.end(failures == null ? null : failures.first);
    }
  }

  /** What stays out of date goes by the clock until it is read, and costs assignments nothing. */
  private void detachUnread(Hold hold) {
    for (int i = 0; i < unread.size && hold.pass == null; i++) {
      Derived node = unread.get(i);
      if (node.is(Node.MARKED) && !node.isEager() && node.doubted != Derived.ALWAYS) {
        hold.links.moveTo(node, Links.IDLE, hold.clock);
      }
    }
    unread.clear();
  }

  void throwFailures() {
    Failures all = failures;
    if (all != null) {
      failures = null;
      Failures.throwIfAny(all);
    }
  }
}
