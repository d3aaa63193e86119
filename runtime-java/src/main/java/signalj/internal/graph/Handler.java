package signalj.internal.graph;

import signalj.internal.call.Callee;

/** What is called at each update of a node. A call may come after {@link #detach}. */
public abstract class Handler extends Callee {
  /**
   * Null unless it is attached. The first of a node's handlers has the last as its previous one.
   */
  Node node;

  Handler previous;
  Handler next;

  /** Takes the node as it is when the handler is attached. It runs no user code. */
  protected void attached(Node followed) {}

  /** The node that it follows, or null. */
  protected final Node followed() {
    return node;
  }

  /** Follows a node from now on. A derived one is evaluated first. */
  protected final void attach(Node followed) {
    move(followed, true);
  }

  /** Follows its node no more. */
  protected final void detach() {
    Node followed = node;
    if (followed != null) {
      move(followed, false);
    }
  }

  private void move(Node followed, boolean attaches) {
    Context context = Contexts.current();
    try {
      context.hold();
      if (attaches && followed instanceof Derived) {
        context.pass.settleAlone((Derived) followed, Pass.Purpose.SUBSCRIBE, 0);
      } else {
        context.ownBriefly(followed);
      }
      if (followed instanceof Derived) {
        context.links.pending.push((Derived) followed);
      }
      if (attaches) {
        link(context, followed);
      } else if (node != null) {
        unlink(context, followed);
      }
      context.links.drain();
      context.letGo();
    } catch (Throwable failure) {
      context.hold.breakage = failure;
      throw failure;
    }
    context.catchUp();
  }

  private void link(Context context, Node followed) {
    attached(followed);
    context.observes(followed, 0);
    if (context.batch != null) {
      context.batch.subscribed(followed);
    }
    Handler first = followed.handlers;
    node = followed;
    if (first == null) {
      previous = this;
      followed.handlers = this;
    } else {
      previous = first.previous;
      previous.next = this;
      first.previous = this;
    }
  }

  private void unlink(Context context, Node followed) {
    Handler first = followed.handlers;
    if (this == first) {
      followed.handlers = next;
    } else {
      previous.next = next;
    }
    (next == null ? first : next).previous = previous;
    node = null;
    previous = null;
    next = null;
    if (followed.handlers == null) {
      followed.flags &= ~Node.NEWS;
    }
    if (followed.is(Node.REACTION)) {
      context.links.cutOff((Derived) followed);
    }
  }
}
