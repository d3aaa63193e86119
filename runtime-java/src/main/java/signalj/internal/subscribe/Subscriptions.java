package signalj.internal.subscribe;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import signalj.Subscription;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.scope.Scope;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Live;
import signalj.internal.signal.OperatorHost;
import signalj.internal.signal.Proxies;
import signalj.internal.value.Failures;
import signalj.internal.value.Values;

/** The ways to put a handler on a signal. */
public final class Subscriptions {
  private Subscriptions() {}

  /** Calls a handler at each update, or each that differs, on an executor unless that is null. */
  public static Subscription open(
      Argument signal, boolean skipsEqual, Executor on, Consumer<Object> handler) {
    // The operators in an expression serve no one else, so they end with its subscription.
    Subscription operators =
        signal.node.is(Composite.NAMELESS) && signal.node instanceof OperatorHost
            ? ((OperatorHost) signal.node).opened()
            : null;
    if (operators == null) {
      return Scope.own(attach(signal, skipsEqual, on, handler));
    }
    Scope both = new Scope(null);
    both.adopt(operators);
    try {
      both.adopt(attach(signal, skipsEqual, on, handler));
    } catch (Throwable failure) {
      Failures.throwIfAny(Scope.closeAlso(both, Failures.add(null, failure)));
    }
    return Scope.own(both);
  }

  /** Likewise, but in no scope, and it leaves the argument's operators running. */
  static Subscriber attach(
      Argument signal, boolean skipsEqual, Executor on, Consumer<Object> handler) {
    Node node = signal.node;
    Subscriber subscriber =
        skipsEqual || on != null || signal.type != node.type()
            ? new Relay(signal, null, skipsEqual, on, handler)
            : new Subscriber(signal.site, handler);
    try {
      subscriber.follow(node);
      Proxies.refuse(node);
      Object present =
          node.type() == Values.REFERENCE || node.failure() != null
              ? signal.unconverted(node)
              : null;
      if (node.is(Composite.NAMELESS)
          && !node.is(Node.UNPREPARED)
          && !((Derived) node).hasInputs()) {
        subscriber.close();
        subscriber = followCollection(signal, present, on, handler);
      } else if (Live.isOne(present)) {
        subscriber.followEdits(signal);
      }
      return subscriber;
    } catch (Throwable failure) {
      subscriber.close();
      throw failure;
    }
  }

  /** For an expression that reads no signal. */
  private static Subscriber followCollection(
      Argument signal, Object value, Executor on, Consumer<Object> handler) {
    Node edits = Live.nodeOf(value);
    if (edits == null) {
      throw new IllegalArgumentException(
          signal.node.name + " depends on no signal, so it is never updated");
    }
    Subscriber subscriber = new Relay(signal, value, false, on, handler);
    subscriber.follow(edits);
    return subscriber;
  }
}
