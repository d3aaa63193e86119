package signalj.internal.graph;

import java.lang.invoke.VarHandle;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjLongConsumer;
import signalj.internal.owner.Network;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** A signal that is assigned. It holds the last value that came this way, beside its variable. */
public class Source extends Node {
  /** In place of a store: the variable has the value already, so it is too late to refuse. */
  public static final Object STORED = new Object();

  /** Makes the node of a variable of {@code owner}, which may be null. */
  public Source(Object owner, String name, char type, int flags) {
    super(owner, name, type, flags);
  }

  /** Makes one in the network of another, or in a new one if that is null. */
  public Source(Object owner, String name, Source sibling) {
    super(owner, name, Values.REFERENCE, 0);
    network = sibling == null ? new Network() : sibling.network;
    VarHandle.releaseFence();
  }

  /**
   * Hears that it has got its first attached edge, or lost its last. It runs no user code, and
   * gives false if what has read it must read again.
   */
  protected boolean setObserved(boolean isObserved) {
    return true;
  }

  /** Reports a read of the variable that is about to happen. */
  public final void report() {
    Context context = Contexts.active();
    Reader reader = context == null ? null : context.reader;
    if (reader != null && !reader.expects(this)) {
      reader.report(this);
    }
  }

  @Override
  public final Value read() {
    if (Contexts.mayBeTracking()) {
      report();
    }
    VarHandle.acquireFence();
    return this;
  }

  /**
   * Assigns it. The store is a consumer of the owner and the value that writes the variable, or
   * {@link #STORED}, or null to leave that to {@link #write}.
   */
  public final void assign(long newBits, Object newReference, Object store) {
    Context context = Contexts.current();
    if (Admission.isNeeded(context)) {
      Admission.assign(context, this, newBits, newReference, store);
    } else if (context.batch != null) {
      context.assign(this, newBits, newReference, store);
    } else {
      context.nextUpdate().assign(context, this, newBits, newReference, store);
    }
  }

  /** Writes the variable, if that is not the node itself. It runs no user code. */
  protected void write(Object boxed) {}

  /** For a distinct source: whether its variable still holds what the node does. */
  protected boolean isInStep() {
    return true;
  }

  /** Sets the value that a distinct source starts with, before any other thread knows it. */
  protected final void startWith(Object boxed) {
    bits = Values.bitsOf(type(), boxed);
    reference = type() == Values.REFERENCE ? boxed : null;
  }

  @SuppressWarnings("unchecked") // The weaver matches the store to the type.
  private void call(long newBits, Object newReference, Object store) {
    int type = type();
    if (type == Values.REFERENCE) {
      ((BiConsumer<Object, Object>) store).accept(owner, newReference);
    } else if (Values.isFloating(type)) {
      ((ObjDoubleConsumer<Object>) store).accept(owner, Double.longBitsToDouble(newBits));
    } else {
      ((ObjLongConsumer<Object>) store).accept(owner, newBits);
    }
  }

  /** The time moves last, since an effect reads it first and without owning the network. */
  final void store(long newBits, Object newReference, Object store, long time) {
    VarHandle.releaseFence();
    if (store == null) {
      write(Values.box(type(), newBits, newReference));
    } else if (store != STORED) {
      call(newBits, newReference, store);
    }
    bits = newBits;
    if (reference != newReference) {
      reference = newReference;
    }
    try {
      VarHandle.releaseFence();
    } finally {
      changed = time;
    }
  }
}
