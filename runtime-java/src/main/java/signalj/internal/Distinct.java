package signalj.internal;

/**
 * What a distinct signal remembers. It has two values, since reads may run ahead of updates, as in
 * a batch: caches go by the latest, and handlers by the one that an update has last announced.
 * Fields change under the network's lock.
 */
abstract class Distinct {
  /** The start of a time in which nobody can have seen a value that was never announced. */
  private static final long NEVER = Long.MAX_VALUE;

  /** A run of equal values. */
  static final class Era {
    final int stamp;
    final Throwable failure;
    volatile Object value;

    /** A reader may have got another value, or an exception, so no later value belongs to it. */
    volatile boolean isTainted;

    private Era(int stamp, Object value, Throwable failure) {
      this.stamp = stamp;
      this.value = value;
      this.failure = failure;
    }
  }

  volatile Era latest;
  volatile Era announced;

  /** Its dependents have yet to be outdated for the latest value, so they may have seen another. */
  boolean isAhead;

  private int stamps;

  /** The {@link Clock}'s time from which effects may have seen an unannounced value. */
  private long unannouncedSince = NEVER;

  Distinct() {
    Clock.start();
  }

  final int stamp() {
    Era now = latest;
    return now == null ? 0 : now.stamp;
  }

  /** The one of two eras that a value belongs to, or null. It runs user code. */
  static Era match(Object value, Era first, Era second) {
    if (first != null && first.failure == null && Sameness.ofValues(first.value, value)) {
      return first;
    }
    return second == first ? null : match(value, second, second);
  }

  final void taint() {
    Era now = latest;
    if (now != null) {
      now.isTainted = true;
    }
  }

  final Era newEra(Object value, Throwable failure) {
    return new Era(++stamps, value, failure);
  }

  /** Makes a value the latest. Its era is null if it is a new one. */
  final void enter(Context context, Node node, Era known, Object value, Throwable failure) {
    Era next = known == null || known.isTainted ? newEra(value, failure) : known;
    if (next == known) {
      next.value = value;
    }
    // No update will come for a return to the announced value, and in a batch none comes yet.
    if (next != latest && (next == announced || (node instanceof Source && context.batches()))) {
      context.marker.doubt(node);
    } else if (next != latest) {
      isAhead |= leavesDependentsToUpdate();
    }
    if (next != announced) {
      long since = context.batch == null ? 0 : context.batch.begunAt;
      unannouncedSince = Math.min(unannouncedSince, since);
    }
    latest = next;
  }

  /** Whether those that have read its old value are left alone until an update comes. */
  abstract boolean leavesDependentsToUpdate();

  /** Whether an update would have nothing to do. */
  final boolean isQuiet() {
    return latest == announced && unannouncedSince == NEVER;
  }

  /** Takes the latest value as known to all, since nobody is waiting to hear of it. */
  final void acceptSilently() {
    announced = latest;
    isAhead = false;
    unannouncedSince = NEVER;
  }

  /** Tells whether the running update passes, and then gives the visit the value. */
  final boolean announce(Context context, Visit visit) {
    Era now = latest;
    Batch batch = context.endingBatch;
    boolean differs =
        now != announced
            || (unannouncedSince != NEVER && batch != null && batch.hasStartedOn(visit.node));
    if (differs) {
      visit.failure = now.failure;
      if (now.failure == null) {
        Values.unbox(visit.node.type, now.value, visit);
      }
    } else if (unannouncedSince != NEVER) {
      context.marker.updateEffects(visit.node, unannouncedSince);
    }
    acceptSilently();
    return differs;
  }
}
