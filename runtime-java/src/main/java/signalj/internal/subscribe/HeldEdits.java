package signalj.internal.subscribe;

import signalj.internal.graph.Update;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Live;
import signalj.internal.signal.WithEdits;
import signalj.internal.value.Values;

/** Calls a subscriber at each edit of the collection that its signal holds. */
final class HeldEdits extends WithEdits {
  private final Subscriber subscriber;
  private boolean hasStarted;
  private Object held;

  /** It is never called, and only has the collection keep this node as it keeps a handler. */
  private final Subscriber keeper;

  HeldEdits(Argument signal, Subscriber subscriber) {
    super(signal, STEPS);
    this.subscriber = subscriber;
    keeper = new Subscriber(subscriber.site, unused -> {});
  }

  void open() {
    keeper.follow(this);
  }

  void close() {
    keeper.close();
  }

  /** An update of the signal itself makes the one call, or reports the failure. */
  @Override
  protected Object accept(Object result, Throwable failure, Update update) {
    boolean isHeld = failure == null && Live.isOne(result);
    if (hasStarted && isHeld && !isUpdated(0)) {
      update.add(subscriber, Values.REFERENCE, 0, result);
    }
    hasStarted = true;
    held = isHeld ? result : null;
    return SKIP;
  }

  @Override
  protected Object held() {
    return held;
  }
}
