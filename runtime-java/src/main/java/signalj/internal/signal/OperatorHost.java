package signalj.internal.signal;

import java.util.Arrays;
import java.util.List;
import signalj.Subscription;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;

/** A composite whose definition has operators. Finding its inputs starts them, just once. */
public final class OperatorHost extends Composite {
  // Guarded by the monitor.
  private Node[] started;

  /** Ends the timers, requests and streams of its operators. Null if there are none. */
  private Subscription opened;

  OperatorHost(Object owner, String name, char type, int flags, Object code, Object findInputs) {
    super(owner, name, type, flags, code, findInputs);
  }

  @Override
  Composite renamed(String localName, int flags, Object definition, Object inputs) {
    OperatorHost local =
        new OperatorHost(owner, localName, (char) type(), flags, definition, inputs);
    local.adopt(started(), null);
    return local;
  }

  private synchronized Node[] started() {
    return started;
  }

  /** What ends its operators' timers, requests and streams, or null. */
  public synchronized Subscription opened() {
    return opened;
  }

  synchronized void setOpened(Subscription handle) {
    opened = handle;
  }

  /** Starts its operators, unless they have started. */
  void start(Context context) {
    if (is(UNPREPARED)) {
      beforeStart();
      prepare(context);
    }
  }

  private void beforeStart() {
    if (started() == null) {
      Activity.beforeStarting("start an operator");
    }
  }

  @Override
  public List<Node> namedInputs() {
    return started() == null ? List.of() : super.namedInputs();
  }

  @Override
  protected Node[] findNamed() {
    if (started() == null) {
      beforeStart();
      try {
        Starts.open(this, super::findNamed);
      } catch (NullPointerException failure) {
        throw Injection.cannotStart(name, failure);
      }
    }
    return started();
  }

  /** Takes the operators, unless a thread that took over its network was faster. */
  boolean adopt(Node[] inputs, Subscription ends) {
    synchronized (this) {
      if (started != null || inputs == null) {
        return false;
      }
      started = inputs;
      opened = ends;
    }
    Arrays.stream(inputs).filter(Stateful.class::isInstance).forEach(this::name);
    return true;
  }

  /** Operators are named after it, also those within the arguments of others. */
  private void name(Node node) {
    if (node instanceof Stateful) {
      ((Stateful) node).setHost(this);
    }
    if (node instanceof Stateful || node.is(NAMELESS)) {
      ((Derived) node).inputs(true).forEach(this::name);
    }
  }
}
