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
    }
  }

  boolean includes(Object owner) {
    return !objects.isEmpty() && owner != null && objects.contains(owner);
  }

  /** Reads a composite of such an object. What that reads of other objects is a dependency. */
  static Value readOwn(Context context, Composite composite) {
    Evaluation reader = context.innermost;
    return Context.inPass(
        unused -> {
          Visit visit;
          Throwable failure;
          do {
            failure = composite.linkQuietly(context);
            visit = context.visit(composite);
            readThrough(context, reader, composite);
            // The edges came after the reads, so an assignment may have passed between them.
          } while (visit.isOvertaken() && !reader.isOvertaken() && !(failure instanceof Error));
          if (failure != null) {
            throw Failures.rethrow(failure);
          }
          return visit.copy();
        });
  }

  private static void readThrough(Context context, Evaluation reader, Composite own) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Dependent> open = new ArrayDeque<>();
    for (Dependent node = own; node != null; node = open.poll()) {
      Edge[] edges = node.edges;
      for (Edge edge : edges == null ? Edge.NONE : edges) {
        Node from = edge.from;
        boolean isPart =
            from instanceof Operator
                || (from instanceof Composite && ((Composite) from).isNameless());
        if ((isPart || !reader.read(context, from))
            && from instanceof Dependent
            && seen.add(from)) {
          open.add((Dependent) from);
        }
      }
    }
  }
}
