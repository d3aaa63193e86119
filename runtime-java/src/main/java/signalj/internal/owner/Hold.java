package signalj.internal.owner;

import static signalj.internal.owner.Network.FREE;
import static signalj.internal.owner.Network.LENT;
import static signalj.internal.owner.Network.MODE;
import static signalj.internal.owner.Network.OWNED;
import static signalj.internal.owner.Network.WORD;

import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import signalj.internal.value.Failures;

/** One thread's ownership of at most one network: taking, lending, taking over and releasing it. */
public final class Hold {
  /** Evaluations in progress, which lend the network while their user code runs. */
  public interface Evaluations {
    /** A member to wait for once the network is lost, or null if they would rather give up. */
    Member waitsFor();

    /** Tells whether they can go on, since the others have assigned nothing. */
    boolean goOn();

    /** Hears that their results will not count. */
    void abandon();

    /** What whoever takes over must finish, or null. */
    Object work();
  }

  /** How long a call of user code may stand still, if it waits for another thread, and if not. */
  private static final long PATIENCE_IF_BLOCKED = 8_000;

  private static final long PATIENCE_IF_RUNNING = 20_000_000;

  private static final int SPINNING_ROUNDS = 6;
  private static final int OVERDUE_ROUND = 14;
  private static final long LONGEST_PAUSE = 1_000_000;

  private final WeakReference<Thread> thread;

  /** The network that it owns or has lent, the word that it last put there, and its clock then. */
  public Network network;

  private long word;
  public long clock;
  private int forgotten;

  /** A second network that it owns, and its word, for the moment until the two are joined. */
  private Network other;

  private long otherWord;

  /** Null unless there are any. */
  public Evaluations evaluations;

  /** What whoever takes over must do if it is broken. */
  public Object repairs;

  /** Counts the times that it was taken over, and also all else that may have moved an edge. */
  public int losses;

  public int activity;

  /** A hint that it has been taken over, which is cheaper to ask for than the word. */
  public boolean isTakenOver;

  /**
   * What has cut the runtime's own code short, which is a lack of stack or heap. Whoever catches
   * that stores it here without a call. The hold is then given up, and anybody may take over.
   */
  public volatile Throwable breakage;

  /** The further time that its work has needed, so that a slow definition gets to its end. */
  public long patience;

  /** A takeover would show a batch in halves, so it gets the longer time whatever it does. */
  public boolean isInBatch;

  private long takenOverAt;
  private volatile boolean isWaiting;

  /** Makes one that holds nothing. */
  public Hold(WeakReference<Thread> thread) {
    this.thread = thread;
  }

  /**
   * Owns a member's network if it holds none and need not wait. That may be a shared one, which
   * must be released before any user code runs.
   */
  public boolean tryOwn(Member member) {
    Network wanted = member.network;
    long free = wanted.word;
    long owned = Network.next(free, OWNED);
    if (network != null
        || (free & MODE) != FREE
        || wanted.isOverdue
        || !WORD.compareAndSet(wanted, free, owned)) {
      return false;
    }
    network = wanted;
    word = owned;
    clock = wanted.clock;
    forgotten = wanted.forgotten;
    if (wanted.holder != this) {
      wanted.holder = this;
    }
    if (member.network != wanted) {
      release(); // It has just moved out of a shared one.
      return false;
    }
    return true;
  }

  /** Owns a member's network, joined with the one that it holds. That is never a shared one. */
  public boolean own(Member member, boolean waits) {
    Network wanted = member.network;
    return (network == wanted ? resume() : !(wanted instanceof Network.Shared) && tryOwn(member))
        || join(member, waits);
  }

  /** While it waits, what it holds stays lent. So two owners that read across cannot deadlock. */
  private boolean join(Member member, boolean waits) {
    while (true) {
      if (breakage != null) {
        throw Failures.rethrow(breakage);
      } else if (network == member.network()) {
        if (resume()) {
          return true;
        }
      } else if (!takeOther(member, waits)) {
        return false;
      } else if (network == null || takeBack()) {
        break;
      } else {
        releaseOther();
        resume();
      }
    }
    activity++;
    if (other instanceof Network.Shared) {
      if (network == null) {
        Network fresh = new Network();
        fresh.holder = this;
        fresh.word = OWNED;
        word = OWNED;
        network = fresh;
      }
      network.clock = Math.max(network.clock, member.changed);
      member.network = network;
      releaseOther();
    } else {
      boolean staysOwn = network != null && network.rank > other.rank;
      Network winner = staysOwn ? network : other;
      Network loser = staysOwn ? other : network;
      if (loser != null) {
        for (int i = 0; loser.unfinished != null && i < loser.unfinished.size(); i++) {
          winner.leave(loser.unfinished.get(i));
        }
        winner.clock = Math.max(winner.clock, loser.clock);
        winner.forgotten += loser.forgotten;
        winner.cycles = winner.cycles != null ? winner.cycles : loser.cycles;
        winner.rank = (byte) Math.max(winner.rank, loser.rank + 1);
        loser.unfinished = null;
        loser.clock = -1; // No cache that still points there looks clean.
        loser.holder = null;
        loser.parent = winner;
        loser.word = Network.MERGED;
      }
      word = staysOwn ? word : otherWord;
      network = winner;
    }
    other = null;
    clock = network.clock;
    forgotten = network.forgotten;
    return true;
  }

  private void releaseOther() {
    WORD.lazySet(other, Network.next(otherWord, FREE));
    other = null;
  }

  /** Waiters poll, since waking them would cost each release a fence. */
  private boolean takeOther(Member member, boolean waits) {
    boolean isInterrupted = false;
    Network watched = null;
    long seen = 0;
    long since = 0;
    for (int round = 0; ; round++) {
      Network wanted = member.network();
      boolean isShared = wanted instanceof Network.Shared;
      boolean isOverdue = round > OVERDUE_ROUND && !isShared;
      long now = wanted.word;
      long still = wanted == watched && now == seen ? System.nanoTime() - since : 0;
      Hold holder = wanted.holder;
      boolean mayTake =
          (now & MODE) == FREE
              ? isOverdue || !waits || !wanted.isOverdue
              : holder != null && holder.mayLose(wanted, now, still, round);
      boolean hasTaken = mayTake && take(wanted, now, holder);
      if (isOverdue) {
        wanted.isOverdue = !hasTaken;
      }
      if (hasTaken && member.network() != wanted) {
        releaseOther();
      } else if (hasTaken || !(waits || isShared)) {
        if (round > 0) {
          isWaiting = false;
        }
        if (isInterrupted) {
          Thread.currentThread().interrupt();
        }
        return hasTaken;
      }
      if (still == 0) {
        watched = wanted;
        seen = now;
        since = System.nanoTime();
      }
      lend();
      isWaiting = true;
      isInterrupted |= pause(round);
    }
  }

  /** Tells whether it has cleared the thread's interrupt, which would end each pause at once. */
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

  /**
   * A thread that waits for a class to be initialized looks as if it were running. The waiter's
   * rounds count too, since a pause of the whole JVM is no sign of anything.
   */
  private boolean mayLose(Network wanted, long now, long still, int round) {
    if (breakage != null) {
      return (network == wanted && word == now) || (other == wanted && otherWord == now);
    } else if ((now & MODE) != LENT || still < patience + PATIENCE_IF_BLOCKED) {
      return false;
    }
    Thread lender = thread.get();
    Thread.State state = lender == null ? Thread.State.WAITING : lender.getState();
    boolean isBlocked = isWaiting || state == Thread.State.BLOCKED || state == Thread.State.WAITING;
    return (isBlocked && !isInBatch)
        || (still > patience + PATIENCE_IF_RUNNING && round > 3 * OVERDUE_ROUND);
  }

  private boolean take(Network wanted, long now, Hold holder) {
    // These stand for as long as the word does.
    boolean isTakeover = (now & MODE) != FREE && holder.network == wanted;
    Evaluations running = isTakeover ? holder.evaluations : null;
    Object interrupted = running == null ? null : running.work();
    if (isTakeover) {
      holder.takenOverAt = System.nanoTime();
    }
    long owned = Network.next(now, OWNED);
    if (!WORD.compareAndSet(wanted, now, owned)) {
      return false;
    }
    other = wanted;
    otherWord = owned;
    wanted.holder = this;
    if (isTakeover) {
      holder.isTakenOver = true;
      wanted.leave(holder.breakage != null ? holder.repairs : interrupted);
    }
    return true;
  }

  /** Comes before user code, which may block. */
  public void lend() {
    if (network != null && (word & LENT) == 0 && breakage == null) {
      long lent = Network.next(word, LENT);
      WORD.lazySet(network, lent);
      word = lent;
    }
  }

  /** Whether it has lent what it holds. */
  public boolean isLent() {
    return (word & LENT) != 0;
  }

  private boolean takeBack() {
    long lent = word;
    if ((lent & LENT) != 0) {
      long owned = Network.next(lent, OWNED);
      if (!WORD.compareAndSet(network, lent, owned)) {
        return false;
      }
      word = owned;
    }
    return true;
  }

  /** Follows user code. If it gives false, nothing is held and the evaluations are abandoned. */
  public boolean resume() {
    return (breakage == null && network != null && takeBack()) || regain();
  }

  private boolean regain() {
    if (breakage == null && network != null) {
      long before = clock;
      int forgottenBefore = forgotten;
      long late = System.nanoTime() - takenOverAt;
      network = null;
      losses++;
      activity++;
      Member member = evaluations == null ? null : evaluations.waitsFor();
      if (member != null) {
        join(member, true);
        if (clock == before && forgotten == forgottenBefore && evaluations.goOn()) {
          return true;
        }
        release();
        // It may have been late by waiting out another's patience, so a fixed factor would
        // escalate.
        patience = ThreadLocalRandom.current().nextLong(5 * Math.max(late, 0) / 2 + 1);
      }
    }
    if (evaluations != null) {
      evaluations.abandon();
    }
    return false;
  }

  /** Moves the clock, and gives the new time. */
  public long tick() {
    clock = ++network.clock;
    return clock;
  }

  /** Likewise for the assignment of a member, which keeps its own time in a shared network. */
  public long tick(Member member) {
    return network instanceof Network.Shared ? member.changed + 1 : tick();
  }

  /** Comes before a value is cleared, which a thread that has been taken over may be reading. */
  public void forget() {
    forgotten = ++network.forgotten;
  }

  /** Lets go of the network that it owns. */
  public void release() {
    WORD.lazySet(network, Network.next(word, FREE));
    network = null;
  }
}
