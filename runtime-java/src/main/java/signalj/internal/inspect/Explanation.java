package signalj.internal.inspect;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import signalj.internal.collection.Content;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.Source;
import signalj.internal.operator.HiddenSource;
import signalj.internal.reflect.Declarations;
import signalj.internal.reflect.NodeFields;
import signalj.internal.reflect.Unavailable;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Live;
import signalj.internal.signal.Local;
import signalj.internal.signal.Proxies;
import signalj.internal.signal.Stateful;
import signalj.internal.subscribe.Subscriber;
import signalj.internal.view.DerivedList;
import signalj.internal.view.View;

/** The text of {@code explain} and of {@code describe}. The caller's lookup may be null. */
public final class Explanation {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_CHILDREN = 10;
  private static final int MAX_LINES = 50;

  private final Inspection inspection;
  private final MethodHandles.Lookup caller;
  private final List<String> lines = new ArrayList<>();
  private final IdentityHashMap<Object, String> objectNames = new IdentityHashMap<>();
  private final Map<Class<?>, Integer> objectCounts = new HashMap<>();

  private Explanation(Inspection inspection, MethodHandles.Lookup caller) {
    this.inspection = inspection;
    this.caller = caller;
  }

  /** The tree around a signal. */
  public static String explain(Argument signal, MethodHandles.Lookup caller) {
    return Inspection.run(
        true, inspection -> new Explanation(inspection, caller).tree(signal.node));
  }

  /** The signals of an object, or the static ones of a class. */
  public static String describe(Object object, MethodHandles.Lookup caller) {
    return object == null
        ? "null"
        : Inspection.run(true, inspection -> new Explanation(inspection, caller).fields(object));
  }

  static String valueOf(Node node) {
    return Inspection.run(true, inspection -> new Explanation(inspection, null).valueText(node));
  }

  private String fields(Object object) {
    Object owner;
    try {
      owner = object instanceof Class ? null : Proxies.target(object);
    } catch (IllegalStateException opaque) {
      return opaque.getMessage();
    }
    if (owner == null && !(object instanceof Class)) {
      return "a proxy whose object is not loaded";
    }
    Class<?> type = owner == null ? (Class<?>) object : owner.getClass();
    objectNames.put(owner, "");
    try {
      addFields(type, owner);
    } catch (LinkageError missingFieldType) {
      lines.add("<throws " + ValueText.ofFailure(missingFieldType) + ">");
    }
    if (lines.isEmpty() && owner != null && NodeFields.hasSignals(type)) {
      return NodeFields.renamed(type);
    }
    return lines.isEmpty()
        ? type.getName() + " has no signals, or is not woven"
        : String.join("\n", lines);
  }

  private void addFields(Class<?> type, Object owner) {
    if (type == null || type.getClassLoader() == null) {
      return;
    }
    addFields(type.getSuperclass(), owner);
    String prefix = type.getName().substring(type.getName().lastIndexOf('.') + 1) + ".";
    for (Field field : type.getDeclaredFields()) {
      if (field.isSynthetic() || Modifier.isStatic(field.getModifiers()) != (owner == null)) {
        continue;
      }
      try {
        Argument signal = Declarations.bind(type, field.getName(), owner, caller);
        Object content =
            signal != null || field.getType().isPrimitive()
                ? null
                : NodeFields.read(field, owner, caller);
        if (signal != null) {
          lines.add(line(signal.node));
        } else if (Live.isOne(content)) {
          lines.add(
              prefix
                  + field.getName()
                  + " = "
                  + ValueText.of(content)
                  + " ("
                  + kindOf(Live.nodeOf(content))
                  + ")");
        }
      } catch (Unavailable closed) {
        lines.add(prefix + "* = <" + closed.getMessage() + ">");
        return;
      } catch (IllegalAccessException closed) {
        throw new IllegalStateException(field + " was accessible before", closed);
      }
    }
  }

  private String tree(Node argument) {
    Node root = argument;
    // An expression such as cart.getTotal() or cart.items stands for the one signal that it gives.
    if (isExpression(argument)) {
      Set<Node> given = dependencies(argument);
      if (given.size() == 1 && valueText(argument).equals(valueText(given.iterator().next()))) {
        root = given.iterator().next();
      }
    }
    objectNames.put(root.owner, "");
    lines.add(line(root));
    if (root instanceof Derived || !dependencies(root).isEmpty()) {
      section("depends on", root, this::dependencies, this::line);
    }
    section(
        "observed by",
        root,
        Explanation::observers,
        observer ->
            observer instanceof Node
                ? nameOf((Node) observer) + placeOf((Node) observer, " (", ")")
                : ((Subscriber) observer).site);
    return String.join("\n", lines);
  }

  private <T> void section(
      String title, Node root, Function<Node, Set<T>> children, Function<T, String> text) {
    Set<T> first = children.apply(root);
    lines.add(first.isEmpty() ? "  " + title + " nothing" : "  " + title);
    Set<Object> shown = new HashSet<>(Set.of(root));
    addBranches(first, 2, lines.size() + MAX_LINES, shown, children, text);
  }

  private <T> void addBranches(
      Collection<T> siblings,
      int depth,
      int lineLimit,
      Set<Object> shown,
      Function<Node, Set<T>> children,
      Function<T, String> text) {
    String indent = "  ".repeat(depth);
    int count = 0;
    for (T each : siblings) {
      if (count == MAX_CHILDREN || depth > MAX_DEPTH + 1 || lines.size() >= lineLimit) {
        lines.add(indent + "... " + (siblings.size() - count) + " more");
        return;
      }
      count++;
      Set<T> below = each instanceof Node ? children.apply((Node) each) : Set.of();
      boolean isRepeated = !shown.add(each) && !below.isEmpty();
      lines.add(indent + text.apply(each) + (isRepeated ? ", as above" : ""));
      if (!isRepeated) {
        addBranches(below, depth + 1, lineLimit, shown, children, text);
      }
    }
  }

  private static boolean isExpression(Node node) {
    return node.is(Composite.NAMELESS);
  }

  private Set<Node> dependencies(Node node) {
    Set<Node> all =
        beyondExpressions(
            node,
            each -> each instanceof Derived ? inspection.dependenciesOf((Derived) each) : Set.of());
    all.removeIf(each -> each instanceof HiddenSource && !((HiddenSource) each).hasPlainValues);
    try {
      Node held = Live.isOne(node.owner) || node instanceof View ? null : Live.nodeOf(value(node));
      if (held != null) {
        all.add(held); // Its edits count as updates.
      }
    } catch (Throwable failure) {
      // Its line shows that.
    }
    return all;
  }

  private static Set<Object> observers(Node node) {
    return beyondExpressions(node, Node::observers);
  }

  /** An expression has no name that the reader would know, so its neighbours take its place. */
  private static <T> Set<T> beyondExpressions(
      Node start, Function<Node, Collection<T>> neighbours) {
    Set<T> found = new LinkedHashSet<>();
    addBeyondExpressions(start, neighbours, new HashSet<>(), found);
    return found;
  }

  private static <T> void addBeyondExpressions(
      Node node, Function<Node, Collection<T>> neighbours, Set<Object> passed, Set<T> found) {
    for (T each : neighbours.apply(node)) {
      if (!(each instanceof Node && isExpression((Node) each))) {
        found.add(each);
      } else if (passed.add(each)) {
        addBeyondExpressions((Node) each, neighbours, passed, found);
      }
    }
  }

  private String line(Node node) {
    return nameOf(node)
        + " = "
        + valueText(node)
        + " ("
        + kindOf(node)
        + placeOf(node, ", ", "")
        + ")";
  }

  private static String nameOf(Node node) {
    if (node instanceof Stateful) {
      return ((Stateful) node).kind();
    } else if (node instanceof HiddenSource) {
      return node.name;
    } else if (node instanceof DerivedList && ((DerivedList) node).field == null) {
      return ((DerivedList) node).kind;
    }
    boolean isSize = node instanceof Content.Aspect && ((Content.Aspect) node).isSize;
    return (isSize ? "the size of " : "") + Identity.of(node).name;
  }

  private static String kindOf(Node node) {
    if (node instanceof Stateful) {
      return "operator";
    } else if (node instanceof View) {
      return "view";
    } else if (node instanceof Content.Aspect) {
      return "collection";
    } else if (isExpression(node)) {
      return "expression";
    }
    String kind = node instanceof Source ? "source" : node.is(Node.CACHED) ? "cached" : "composite";
    return node.is(Node.DISTINCT) ? "distinct " + kind : kind;
  }

  /** Tells the objects other than the first apart, by numbers. */
  private String placeOf(Node node, String before, String after) {
    if (node.owner == null || Live.isOne(node.owner)) {
      return "";
    }
    Class<?> type = node.owner.getClass();
    String name =
        objectNames.computeIfAbsent(
            node.owner,
            unused ->
                type.getName().substring(type.getName().lastIndexOf('.') + 1)
                    + " #"
                    + objectCounts.merge(type, 1, Integer::sum));
    return name.isEmpty() ? "" : before + "in " + name + after;
  }

  private String valueText(Node node) {
    return ValueText.orFailure(() -> value(node));
  }

  private Object value(Node node) {
    if (node instanceof Derived) {
      return inspection.shownOf((Derived) node);
    } else if (node instanceof Local || node instanceof HiddenSource) {
      return node.boxed(node.type());
    } else if (node instanceof Content.Aspect) {
      return ((Content.Aspect) node).isSize
          ? (Object)
              (node.owner instanceof Map
                  ? ((Map<?, ?>) node.owner).size()
                  : ((Collection<?>) node.owner).size())
          : node.owner;
    }
    String field = node.name.substring(node.name.lastIndexOf('.') + 1);
    // A shrinker may have renamed the classes, and a subclass may hide the field.
    for (Class<?> c = node.owner == null ? Declarations.classOf(node) : node.owner.getClass();
        c != null && c.getClassLoader() != null;
        c = c.getSuperclass()) {
      Argument signal = Declarations.bind(c, field, node.owner, caller);
      if (signal != null && signal.node == node) {
        return signal.unconverted(node);
      }
    }
    throw new Unavailable("unknown");
  }
}
