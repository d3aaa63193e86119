package signalj.internal.graph;

import static signalj.internal.graph.Network.FREE;
import static signalj.internal.graph.Network.LENT;
import static signalj.internal.graph.Network.MODE;
import static signalj.internal.graph.Network.OWNED;

import java.lang.ref.WeakReference;
import java.util.concurrent.locks.LockSupport;

/** One thread's ownership of at most one network: taking, lending, taking over and releasing it. */
final class Hold {
  /** How long a call of user code may stand still, if it waits for another thread, and if not. */
  private static final long PATIENCE_IF_BLOCKED = 8_000;

  private static final long PATIENCE_IF_RUNNING = 20_000_000;

  private static final int SPINNING_ROUNDS = 6;
  private static final int OVERDUE_ROUND = 14;
  private static final long LONGEST_PAUSE = 1_000_000;

  final WeakReference<Thread> thread;
  final Links links = new Links(this);

  /** The network that it owns or has lent, the word that it last put there, and its clock then. */
  Network network;

  long word;
  long clock;

  /** A second network that it owns, and its word, for the moment until the two are joined. */
  private Network other;

  private long otherWord;

  /** The innermost pass in progress, and the update that the outermost is for. */
  Pass pass;

  Update update;

  /** Counts the times that it was taken over, and also all else that may have moved an edge. */
  int losses;

  int activity;

  /**
   * What has cut the runtime's own code short, which is a lack of stack or heap. Whoever catches
   * that stores it here without a call. The hold is then given up, and anybody may take over.
   */
  volatile Throwable breakage;

  /** What its present work has shown itself to need, so that a slow definition gets to its end. */
  private volatile long patience;

  private volatile long takenOverAt;
  private volatile boolean isWaiting;

  Hold(WeakReference<Thread> thread) {
    this.thread = thread;
  }

  /** Owns a node's network, shared or not, if it holds none and need not wait. */
  boolean tryOwn(Node node) {
    Network wanted = node.network;
    long free = wanted.word;
    long owned = Network.next(free, OWNED);
    if (network != null || (free & MODE) != FREE || wanted.isOverdue || !wanted.swap(free, owned)) {
      return false;
    }
    network = wanted;
    word = owned;
    clock = wanted.clock;
    if (wanted.holder != this) {
      wanted.holder = this;
    }
    if (node.network != wanted) {
      release(); // It has just moved out of a shared one.
      return false;
    }
    return true;
  }

  /** Owns a node's network, joined with the one that it holds. That is never a shared one. */
  boolean own(Node node, boolean waits) {
    if (network == node.network && resume()) {
      return true;
    }
    return (!(node.network instanceof Network.Shared) && tryOwn(node)) || join(node, waits);
  }

  /** While it waits, what it holds stays lent. So two owners that read across cannot deadlock. */
  private boolean join(Node node, boolean waits) {
    while (true) {
      if (breakage != null) {
        throw Failures.rethrow(breakage);
      } else if (network == node.network()) {
        if (resume()) {
          return true;
        }
      } else if (!takeOther(node, waits)) {
        return false;
      } else if (network == null || takeBack()) {
        joinOther(node);
        return true;
      } else {
        links.drain(other.clock);
        releaseOther();
        resume();
      }
    }
  }

  private void joinOther(Node node) {
    activity++;
    if (other instanceof Network.Shared) {
      if (network == null) {
        Network fresh = new Network();
        fresh.holder = this;
        fresh.word = OWNED;
        word = OWNED;
        network = fresh;
      }
      node.network = network;
      releaseOther();
    } else if (network != null && network.outranks(other)) {
      network.absorb(other);
    } else {
      if (network != null) {
        other.absorb(network);
      }
      network = other;
      word = otherWord;
    }
    other = null;
    clock = network.clock;
    links.drain(clock);
  }

  private void releaseOther() {
    other.publish(Network.next(otherWord, FREE));
    other = null;
  }

  /** Waiters poll, since waking them would cost each release a fence. */
  private boolean takeOther(Node node, boolean waits) {
    boolean isInterrupted = false;
    Network watched = null;
    long seen = 0;
    long since = 0;
    try {
      for (int round = 0; ; round++) {
        Network wanted = node.network();
        long now = wanted.word;
        Hold holder = wanted.holder;
        boolean isOverdue = round > OVERDUE_ROUND;
        boolean mayTake =
            (now & MODE) == FREE
                ? isOverdue || !waits || !wanted.isOverdue
                : holder != null
                    && (holder.isBrokenIn(wanted, now)
                        || ((now & MODE) == LENT
                            && wanted == watched
                            && now == seen
                            && holder.standsStill(System.nanoTime() - since, round)));
        if (mayTake && take(wanted, now, holder)) {
          if (isOverdue) {
            wanted.isOverdue = false;
          }
          if (node.network() == wanted) {
            return true;
          }
          releaseOther();
        } else if (!waits && !(wanted instanceof Network.Shared)) {
          return false;
        } else if (wanted != watched || now != seen) {
          watched = wanted;
          seen = now;
          since = System.nanoTime();
        }
        if (isOverdue && !(wanted instanceof Network.Shared)) {
          wanted.isOverdue = true;
        }
        lend();
        isWaiting = true;
        isInterrupted |= pause(round);
      }
    } finally {
      if (isWaiting) {
        isWaiting = false;
      }
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Tells whether it has had to clear the thread's interrupt, which would end each pause at once.
   */
  private static boolean pause(int round) {
    if (round < SPINNING_ROUNDS) {
      for (int spins = 16 << round; spins > 0; spins--) {
        Thread.onSpinWait();
      }
      return false;
    }
    boolean wasInterrupted = Thread.interrupted();
    LockSupport.parkNanos(Math.min(round * 10_000L, LONGEST_PAUSE));
    return wasInterrupted;
  }

  private boolean isBrokenIn(Network wanted, long now) {
    return breakage != null
        && ((network == wanted && word == now) || (other == wanted && otherWord == now));
  }

  /**
   * A thread that waits for a class to be initialized looks as if it were running. The rounds count
   * too, since a pause of the whole JVM is no sign of anything.
   */
  private boolean standsStill(long nanos, int round) {
    if (nanos < Math.max(patience, PATIENCE_IF_BLOCKED)) {
      return false;
    }
    Thread lender = thread.get();
    Thread.State state = lender == null ? Thread.State.WAITING : lender.getState();
    return isWaiting
        || state == Thread.State.BLOCKED
        || state == Thread.State.WAITING
        || (nanos > PATIENCE_IF_RUNNING && round > 3 * OVERDUE_ROUND);
  }

  private boolean take(Network wanted, long now, Hold holder) {
    boolean isTakeover = (now & MODE) != FREE;
    // These stand for as long as the word does.
    Update interrupted = isTakeover && holder.network == wanted ? holder.update : null;
    boolean inherits = isTakeover && holder.breakage != null && holder.network == wanted;
    long owned = Network.next(now, OWNED);
    if (!wanted.swap(now, owned)) {
      return false;
    }
    other = wanted;
    otherWord = owned;
    wanted.holder = this;
    if (inherits) {
      links.pending = holder.links.pending;
    }
    if (interrupted != null) {
      wanted.addUnfinished(interrupted);
    }
    if (isTakeover) {
      holder.takenOverAt = System.nanoTime();
    }
    return true;
  }

  /** Comes before user code, which may block. */
  void lend() {
    if (network != null && (word & LENT) == 0 && breakage == null) {
      long lent = Network.next(word, LENT);
      network.publish(lent);
      word = lent;
    }
  }

  boolean isLent() {
    return (word & LENT) != 0;
  }

  /** Whether another thread has taken what it lent. */
  boolean isTakenOver() {
    Network lent = network;
    return lent == null || lent.word != word;
  }

  private boolean takeBack() {
    long lent = word;
    if ((lent & LENT) != 0) {
      long owned = Network.next(lent, OWNED);
      if (!network.swap(lent, owned)) {
        return false;
      }
      word = owned;
    }
    return true;
  }

  /** Follows user code. If it gives false, nothing is held and the passes are abandoned. */
  boolean resume() {
    return (breakage == null && network != null && takeBack()) || regain();
  }

  /** The passes can go on if those who took over have neither assigned nor settled their nodes. */
  private boolean regain() {
    if (breakage == null && network != null) {
      long before = clock;
      network = null;
      losses++;
      activity++;
      if (pass != null && pass.waits && !pass.isAbandoned) {
        join(pass.root(), true);
        if (clock == before && pass.isIntact()) {
          pass.regained();
          return true;
        }
        release();
        long late = takenOverAt == 0 ? 0 : System.nanoTime() - takenOverAt;
        patience = 2 * Math.max(Math.max(patience, PATIENCE_IF_BLOCKED), late);
      }
    }
    abandonPasses();
    return false;
  }

  void abandonPasses() {
    for (Pass each = pass; each != null; each = each.outer) {
      each.isAbandoned = true;
    }
  }

  /** Says that its work is done, however often that was taken over. */
  void succeed() {
    if (patience != 0) {
      patience = 0;
    }
  }

  long tick() {
    clock = ++network.clock;
    return clock;
  }

  private void release() {
    network.publish(Network.next(word, FREE));
    network = null;
  }

  /** Goes back to user code. A definition or a batch keeps the network, but lent. */
  void leave(Context context) {
    if (pass != null || context.batch != null) {
      lend();
    } else if (network != null && resume()) {
      release();
    }
  }

  /** Owns a node's network for work that may need no more than a shared one. */
  void ownBriefly(Context context, Node node) {
    if (pass != null || context.batch != null || !tryOwn(node)) {
      own(node, true);
    }
  }
}
