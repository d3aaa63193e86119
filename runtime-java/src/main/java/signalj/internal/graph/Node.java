package signalj.internal.graph;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import signalj.internal.owner.Member;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** One signal of one object. Only the owner of its network writes to it. */
public abstract class Node extends Member {
  // What a node is.

  /** Its value serves later reads. */
  public static final int CACHED = 1;

  /** It reads no signal but its named inputs, so its reads need not be tracked. */
  public static final int FIXED = 2;

  /** Woven code evaluates it in place where reads are not tracked, at a small bounded cost. */
  public static final int INLINED = 4;

  /** An equal value is no update. */
  public static final int DISTINCT = 8;

  /** Its evaluation cannot wait for another thread, so the network is not lent meanwhile. */
  public static final int NEVER_BLOCKS = 16;

  /** It takes one step for each update that reaches it, and none for a read. */
  public static final int STEPS = 32;

  /** It has {@link PartLink}s. */
  public static final int HAS_PARTS = 1 << 6;

  /** Updates reach it although nothing observes it. */
  public static final int ANCHORED = 1 << 7;

  /** Its named inputs have yet to be found. */
  public static final int UNPREPARED = 1 << 8;

  /** Two flags to which a package above may give a meaning. */
  public static final int FIRST_TAG = 1 << 9;

  public static final int SECOND_TAG = 1 << 22;

  static final int REACTION = 1 << 11;

  // What has happened to it.

  /** It has read an input that was being settled, so times cannot vouch for its value. */
  public static final int MET_CYCLE = 1 << 12;

  /** An assignment has reached it since it was last settled. */
  static final int MARKED = 1 << 13;

  /** Marks may have missed it. Unless it has this flag or the one before, it is up to date. */
  static final int UNGUARDED = 1 << 23;

  /** An input has been updated. */
  static final int DIRTY = 1 << 14;

  /** A read needs its value afresh, which alone is no update. */
  static final int WANTED = 1 << 15;

  /** Its handlers have yet to hear of an update. */
  static final int NEWS = 1 << 16;

  /** It is distinct, and a read has changed its value, so its next update passes. */
  static final int DIFFERS = 1 << 17;

  /** Checking its inputs has led back to it, so it is evaluated without that. */
  static final int ON_CYCLE = 1 << 18;

  /** Set only while repeated reads are being left out. */
  static final int SEEN = 1 << 19;

  /** The two levels at which its edges may be attached. See {@link Links}. */
  static final int WATCHED = 1 << 20;

  static final int HELD = 1 << 21;

  /** Two bits that count how often its evaluation has been unwound. */
  static final int RESTART = 1 << 24;

  static final int RESTARTS = 3 * RESTART;

  static final int PRIMITIVE = 1 << 26;

  /** The highest bits hold the type, and are never all 0. */
  private static final int TYPE_SHIFT = 27;

  /** Null for a signal that belongs to no object. */
  public final Object owner;

  /** How messages name it. */
  public final String name;

  int flags;

  /** The first of the attached edges from it. */
  Link observers;

  /** Its oldest handler. */
  Handler handlers;

  Node(Object owner, String name, char type, int flags) {
    this.owner = owner;
    this.name = name;
    this.flags = flags | (type == Values.REFERENCE ? 0 : PRIMITIVE) | (type - 'A') << TYPE_SHIFT;
    VarHandle.releaseFence(); // Woven code publishes a node in a plain field.
  }

  /** The descriptor letter of its values; see {@link Values}. */
  public final int type() {
    return (flags >>> TYPE_SHIFT) + 'A';
  }

  /** Whether it has any of some flags. */
  public final boolean is(int anyOf) {
    return (flags & anyOf) != 0;
  }

  /** Reads it, and gives what holds the value. */
  public abstract Value read();

  /** For a distinct signal: whether one value may stand for another. It may run user code. */
  protected boolean isSame(Object old, Object next) {
    return false;
  }

  final boolean isSame(Value old, long newBits, Object newReference) {
    if (old.reference instanceof Failure) {
      return false;
    }
    return type() == Values.REFERENCE
        ? old.reference == newReference || isSame(old.reference, newReference)
        : Values.areEqual(type(), old.bits, newBits);
  }

  /** Whether updates reach it through attached edges. */
  public final boolean isAttached() {
    return is(WATCHED | HELD);
  }

  /** Whether it has handlers, or dependents that updates reach. */
  public final boolean isObserved() {
    return observers != null || handlers != null;
  }

  /** Its handlers and the dependents that updates reach, for a person to look at. */
  public final List<Object> observers() {
    List<Object> all = new ArrayList<>();
    // Other threads may change the lists meanwhile, so nothing else makes sure that this ends.
    int limit = 10_000_000;
    for (Handler each = handlers; each != null && all.size() < limit; each = each.next) {
      if (!is(REACTION)) {
        all.add(each);
      }
    }
    for (Link edge = observers; edge != null && limit-- > 0; edge = edge.next) {
      Derived dependent = edge.dependent();
      if (dependent != null) {
        all.add(dependent);
      }
    }
    return all;
  }

  /** Its value, since a debugger shows the node for a local signal. */
  @Override
  public final String toString() {
    return is(REACTION) ? name : Tracer.describe(this);
  }
}
