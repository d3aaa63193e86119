package signalj.internal;

import java.util.function.Consumer;
import signalj.Subscription;

/** One subscription to one node. */
final class Handler extends Roster.Entry implements Subscription {
  // Both are null once it is closed, so that a handle that is kept holds nothing.
  private volatile Consumer<Object> consumer;
  private volatile Node node;

  void open(Node followed, Consumer<Object> receiver) {
    node = followed;
    consumer = receiver;
    followed.handlers.add(this);
  }

  void call(char type, long bits, Object reference) {
    Consumer<Object> receiver = consumer;
    if (receiver != null) {
      receiver.accept(Values.box(type, bits, reference));
    }
  }

  boolean isOpen() {
    return consumer != null;
  }

  @Override
  public void close() {
    Node followed = node;
    if (followed == null) {
      return;
    }
    consumer = null;
    followed.handlers.remove(this);
    node = null;
    if (followed instanceof Computed) {
      Context context = followed.context();
      context.isolated(() -> context.links.review(followed));
    }
  }
}
