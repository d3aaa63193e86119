package signalj.internal.signal;

import signalj.internal.graph.Node;
import signalj.internal.graph.Source;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** A signal argument: a node, and the conversion that the source code applied to its value. */
public final class Argument {
  private static final Object UNBOUND = new Object();

  public final Node node;

  /** The descriptor letter of the values that it gives. */
  public final int type;

  /** How a handler on it is named. */
  public final String site;

  /** A field's value and time when it was bound. Its node knows only later values. */
  private Object bound;

  private final long boundAt;

  private Argument(Node node, int type, String site, Object bound, long boundAt) {
    this.node = node;
    this.type = type;
    this.site = site;
    this.bound = bound;
    this.boundAt = boundAt;
  }

  /** The argument for a source field that has the value now. */
  public static Argument ofField(Source node, Object value) {
    return new Argument(node, node.type(), "a handler", value, node.changed);
  }

  /** The argument for a handle, which is an argument or a node. */
  public static Argument of(Object handle) {
    if (handle instanceof Argument) {
      return (Argument) handle;
    }
    Node node = (Node) handle;
    return new Argument(node, node.type(), "a handler", UNBOUND, 0);
  }

  /** The same signal with its values converted to a primitive type. */
  public Argument as(char primitive) {
    return new Argument(node, primitive, site, bound, boundAt);
  }

  /** The same signal, for the handler at a place in the source. */
  public Argument at(String place) {
    return new Argument(node, type, place, bound, boundAt);
  }

  /** The same signal, but updated also at each edit of a collection that it holds. */
  public Argument withEdits() {
    return type == Values.REFERENCE ? of(new WithEdits(this, 0)) : this;
  }

  /** Reads the signal. */
  public Object read() {
    return convert(unconverted(node.read()));
  }

  /** Its value before the conversion, given what holds its node's. */
  public Object unconverted(Value ofNode) {
    Object first = bound;
    if (first != UNBOUND && node.changed == boundAt) {
      return first;
    }
    bound = UNBOUND;
    return ofNode.boxed(node.type());
  }

  /** Converts a value of its node. */
  public Object convert(Object value) {
    return type == node.type() ? value : Values.convert(value, type);
  }
}
