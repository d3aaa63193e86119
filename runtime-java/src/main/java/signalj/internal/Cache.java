package signalj.internal;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** The value that a {@code CACHED} composite keeps between reads. */
final class Cache {
  private static volatile boolean anyExists;

  /** A {@link Value}, null, or the ticket of the evaluation that may fill it. */
  private final AtomicReference<Object> content = new AtomicReference<>();

  private Cache() {}

  static Cache create() {
    if (!anyExists) {
      anyExists = true;
    }
    return new Cache();
  }

  Value value() {
    Object now = content.get();
    return now instanceof Value ? (Value) now : null;
  }

  /**
   * Copies the kept value to the visit, or else notes that the visit's evaluation is to fill it.
   */
  boolean serves(Visit visit) {
    visit.context.propagation.resolve(visit);
    Value kept = value();
    if (kept == null) {
      visit.cacheTicket = new Object();
      content.set(visit.cacheTicket);
      return false;
    }
    visit.bits = kept.bits;
    visit.reference = kept.reference;
    visit.evaluated = true;
    visit.linked = true;
    return true;
  }

  /** Keeps the visit's value, unless an update has come since its evaluation began. */
  void fill(Visit visit) {
    content.compareAndSet(visit.cacheTicket, new Value(visit.bits, visit.reference));
  }

  void drop() {
    content.set(null);
  }

  /** For a value that is stored now, while its update comes later or never. */
  static void dropDownstreamOf(Source source) {
    if (!anyExists || source.dependents.isEmpty()) {
      return;
    }
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Node> open = new ArrayDeque<>();
    for (Node node = source; node != null; node = open.poll()) {
      for (Roster.Entry edge : node.dependents.entries()) {
        Dependent next = edge == null ? null : ((Edge) edge).dependent();
        // An operator keeps its value until the update, so the walk ends there.
        if (next instanceof Composite && seen.add(next)) {
          open.add(next);
          if (((Composite) next).cache != null) {
            ((Composite) next).cache.drop();
          }
        }
      }
    }
  }
}
