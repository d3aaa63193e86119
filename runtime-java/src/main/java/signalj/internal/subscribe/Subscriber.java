package signalj.internal.subscribe;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import signalj.Subscription;
import signalj.internal.graph.Handler;
import signalj.internal.graph.Node;
import signalj.internal.graph.Tracer;
import signalj.internal.signal.Activity;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.value.Values;

/** One subscription to one signal. Once it is closed it refers to nothing, so it can be kept. */
public class Subscriber extends Handler implements Subscription {
  @SuppressWarnings("rawtypes") // No class literal is generic.
  private static final AtomicReferenceFieldUpdater<Subscriber, Consumer> ACTION =
      AtomicReferenceFieldUpdater.newUpdater(Subscriber.class, Consumer.class, "action");

  /** Where it was subscribed. */
  public final String site;

  /** Null once it is closed. */
  private volatile Consumer<Object> action;

  /** Null until its signal has held a collection. */
  private volatile HeldEdits edits;

  /** Makes a subscriber that follows nothing yet. */
  public Subscriber(String site, Consumer<Object> action) {
    this.site = site;
    ACTION.lazySet(this, Objects.requireNonNull(action, "handler"));
  }

  /** Follows a node, whatever its value or failure. */
  public final void follow(Node node) {
    Activity.beforeStarting("subscribe");
    attach(node);
  }

  @Override
  protected final void call(int type, long bits, Object reference) {
    if (reference != null && Live.isOne(reference)) {
      followEdits(null);
    }
    take(Values.box(type, bits, reference));
  }

  /** Hands a value to the action. */
  protected void take(Object value) {
    accept(value);
  }

  final void accept(Object value) {
    Consumer<Object> open = action;
    Tracer tracer = Tracer.active();
    Tracer.Step step = tracer == null || open == null ? null : tracer.beginHandler();
    Throwable thrown = null;
    try {
      if (open != null) {
        open.accept(value);
      }
    } catch (Throwable failure) {
      thrown = failure;
      throw failure;
    } finally {
      if (step != null) {
        step.called(site, value, thrown);
      }
    }
  }

  /** Its signal, which may be null if its node has the value, holds a collection. */
  final void followEdits(Argument signal) {
    Node node = followed();
    if (edits != null || node == null) {
      return;
    }
    HeldEdits fresh = new HeldEdits(signal != null ? signal : Argument.of(node), this);
    synchronized (this) {
      if (edits != null) {
        return;
      }
      edits = fresh;
    }
    fresh.open();
    if (!isOpen()) {
      fresh.close();
    }
  }

  void closed() {}

  /** Whether it has not been closed. */
  public final boolean isOpen() {
    return action != null;
  }

  @Override
  public final void close() {
    ACTION.lazySet(this, null);
    detach();
    closed();
    HeldEdits open = edits;
    if (open != null) {
      open.close();
      edits = null;
    }
  }
}
