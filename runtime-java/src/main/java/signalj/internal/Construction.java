package signalj.internal;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * The objects whose constructors one evaluation is running. Their signals are no dependencies of
 * it, or else editing a new object would replace it. One whose constructor throws stays here until
 * the evaluation ends.
 */
public final class Construction {
  private final Set<Object> objects = Collections.newSetFromMap(new IdentityHashMap<>(2));

  /** The collections that those constructors have made, which count as their objects' signals. */
  private final Set<Object> collections = Collections.newSetFromMap(new IdentityHashMap<>(2));

  /** The evaluation's reads up to here came before the latest object was made. */
  private int earlierReads;

  private Construction() {}

  private static Evaluation reader(Context context) {
    return context == null || context.mode != Context.LINKING ? null : context.innermost;
  }

  /** Follows the call of a superclass's constructor. */
  public static void begin(Object object) {
    Context context = Contexts.active();
    Evaluation reader = reader(context);
    if (reader == null) {
      return;
    }
    if (reader.construction == null) {
      reader.construction = new Construction();
    }
    Construction own = reader.construction;
    own.objects.add(object);
    // A superclass that is not woven may have called a method that reads them.
    own.earlierReads = reader.unread(context, object, own.earlierReads);
  }

  /** Comes at the end of a constructor. */
  public static void end(Object object) {
    Evaluation reader = reader(Contexts.active());
    if (reader != null && reader.construction != null) {
      reader.construction.objects.remove(object);
      if (reader.construction.objects.isEmpty()) {
        reader.construction.collections.clear();
      }
    }
  }

  static void made(Object collection) {
    Evaluation reader = reader(Contexts.active());
    if (reader != null && reader.construction != null && !reader.construction.objects.isEmpty()) {
      reader.construction.collections.add(collection);
    }
  }

  boolean includes(Object owner) {
    return !objects.isEmpty()
        && owner != null
        && (objects.contains(owner) || collections.contains(owner));
  }

  /** Reads a composite of such an object. What that reads of other objects is a dependency. */
  static Value readOwn(Context context, Composite composite) {
    Evaluation reader = context.innermost;
    return Context.inPass(
        unused -> {
          Throwable failure = composite.linkQuietly(context);
          readThrough(context, reader, composite);
          // The edges came after the reads, so an assignment may have passed between them.
          if (context.visit(composite).isOvertaken()) {
            failure = composite.linkQuietly(context);
            readThrough(context, reader, composite);
          }
          if (failure != null) {
            throw Failures.rethrow(failure);
          }
          return context.visit(composite).copy();
        });
  }

  private static void readThrough(Context context, Evaluation reader, Composite own) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Dependent> open = new ArrayDeque<>();
    for (Dependent node = own; node != null; node = open.poll()) {
      for (Edge edge : node.edgesOrNone()) {
        Node from = edge.from;
        if (!reader.construction.isPartOfOne(from)) {
          reader.read(context, from);
        } else if (from instanceof Dependent && seen.add(from)) {
          open.add((Dependent) from);
        }
      }
    }
  }

  /** An operator, and its argument, has no owner. It counts if it follows such an object. */
  private boolean isPartOfOne(Node node) {
    if (node instanceof Operator
        || node instanceof Fold
        || (node instanceof Composite && ((Composite) node).isNameless())) {
      for (Edge edge : ((Dependent) node).edgesOrNone()) {
        if (isPartOfOne(edge.from)) {
          return true;
        }
      }
    }
    return includes(node.owner);
  }
}
