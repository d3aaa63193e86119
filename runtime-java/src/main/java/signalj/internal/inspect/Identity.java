package signalj.internal.inspect;

import signalj.internal.collection.Content;
import signalj.internal.graph.Node;
import signalj.internal.operator.HiddenSource;
import signalj.internal.operator.Operator;
import signalj.internal.reflect.Declarations;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Live;
import signalj.internal.signal.Stateful;
import signalj.internal.view.DerivedList;

/**
 * What the program calls a node: its name in the graph, the class that declares it, and its object.
 */
public final class Identity {
  final String name;

  /** Each may be null. */
  final String holder;

  final Object object;

  private Identity(String name, String holder, Object object) {
    this.name = name;
    this.holder = holder;
    this.object = object;
  }

  /**
   * Names a collection or a view after the first field that gets it, which is given with its
   * package.
   */
  public static void label(Object value, String field) {
    Object part = Live.backingOf(value);
    if (part instanceof Content && ((Content) part).field == null) {
      ((Content) part).field = field;
    } else if (part instanceof DerivedList && ((DerivedList) part).field == null) {
      ((DerivedList) part).field = field;
    }
  }

  static Identity of(Node node) {
    Operator served = node instanceof HiddenSource ? ((HiddenSource) node).operator() : null;
    if (served != null) {
      return of(served);
    } else if (node instanceof Stateful) {
      return ofOperator(node, ((Stateful) node).host());
    } else if (node instanceof DerivedList) {
      return ofField(((DerivedList) node).field, node.name, null);
    } else if (node instanceof Content.Aspect) {
      Content content = (Content) Live.backingOf(node.owner);
      return ofField(content.field, content.name, node.owner);
    }
    Class<?> holder = Declarations.classOf(node);
    return new Identity(node.name, holder == null ? null : holder.getName(), node.owner);
  }

  private static Identity ofOperator(Node node, Composite host) {
    if (host == null) {
      return new Identity(node.name, null, null);
    }
    String place = host.name;
    if (host.is(Composite.NAMELESS)) {
      int line = place.lastIndexOf(" at line ");
      place =
          place.substring(
              place.indexOf(" in ") + " in ".length(), line < 0 ? place.length() : line);
    }
    return new Identity(((Stateful) node).kind() + " in " + place, of(host).holder, host.owner);
  }

  private static Identity ofField(String field, String otherwise, Object object) {
    if (field == null) {
      return new Identity(otherwise, null, object);
    }
    int endOfClass = field.lastIndexOf('.');
    return new Identity(
        field.substring(field.lastIndexOf('.', endOfClass - 1) + 1),
        field.substring(0, endOfClass),
        object);
  }
}
