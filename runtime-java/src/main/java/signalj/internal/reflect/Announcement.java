package signalj.internal.reflect;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Source;
import signalj.internal.signal.Proxies;
import signalj.internal.value.Values;

/** Updates all sources of an object. */
public final class Announcement {
  private Announcement() {}

  /** Takes an object, or a class for its static sources. The caller's lookup may be null. */
  public static void run(Object object, MethodHandles.Lookup caller) {
    Object owner =
        Objects.requireNonNull(object, "object") instanceof Class ? null : Proxies.target(object);
    if (owner == null && !(object instanceof Class)) {
      return;
    }
    List<Runnable> assignments = new ArrayList<>();
    for (Field field :
        NodeFields.of(owner == null ? (Class<?>) object : owner.getClass(), owner == null)) {
      try {
        Object node = NodeFields.read(field, owner, caller);
        // A clone may still hold the original's node.
        if (node instanceof Source && ((Source) node).owner == owner) {
          Source source = (Source) node;
          Object value = NodeFields.read(NodeFields.variableOf(field), owner, caller);
          Object reference = source.type() == Values.REFERENCE ? value : null;
          long bits = Values.bitsOf(source.type(), value);
          assignments.add(() -> source.assign(bits, reference, Source.STORED));
        }
      } catch (IllegalAccessException denied) {
        throw new IllegalStateException(
            String.format(
                "announce cannot read the fields of %s. Call it in woven code of that class's"
                    + " module, and not by a method reference, or open the package to the module"
                    + " signalj.",
                field.getDeclaringClass().getName()),
            denied);
      }
    }
    Batch.run(
        () -> {
          // The values are stored, so all must be told of, even if some are refused.
          IllegalStateException refusal = null;
          for (Runnable assignment : assignments) {
            try {
              assignment.run();
            } catch (IllegalStateException refused) {
              refusal = refusal == null ? refused : refusal;
            }
          }
          if (refusal != null) {
            throw refusal;
          }
        });
  }
}
