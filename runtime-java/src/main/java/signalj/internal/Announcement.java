package signalj.internal;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Updates all sources of an object. It finds them by reflection, so classes need no code for it.
 */
public final class Announcement {
  private static final String NODE_PREFIX = "signalj$node$";

  /** The fields that hold the nodes of the signals which a class declares. */
  private static final ClassValue<Field[]> NODE_FIELDS =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredFields())
              .filter(field -> field.getName().startsWith(NODE_PREFIX))
              .toArray(Field[]::new);
        }
      };

  private Announcement() {}

  /** Whether the objects of a class may have signal fields. */
  static boolean hasSignals(Class<?> type) {
    try {
      for (Class<?> c = type; c != null && c.getClassLoader() != null; c = c.getSuperclass()) {
        if (Arrays.stream(NODE_FIELDS.get(c)).anyMatch(field -> !isStatic(field))) {
          return true;
        }
      }
      return false;
    } catch (LinkageError missingFieldType) {
      return true;
    }
  }

  private static boolean isStatic(Field field) {
    return Modifier.isStatic(field.getModifiers());
  }

  /** Takes an object, or a class for its static sources. The caller's lookup may be null. */
  public static void run(Object object, MethodHandles.Lookup caller) {
    Object owner = Objects.requireNonNull(object, "object") instanceof Class ? null : object;
    List<Runnable> assignments = new ArrayList<>();
    collect(owner == null ? (Class<?>) object : owner.getClass(), owner, caller, assignments);
    Batch.runEach(assignments);
  }

  private static void collect(
      Class<?> type, Object owner, MethodHandles.Lookup caller, List<Runnable> into) {
    if (type == null || type.getClassLoader() == null) {
      return;
    }
    collect(type.getSuperclass(), owner, caller, into);
    try {
      for (Field field : NODE_FIELDS.get(type)) {
        Object node = isStatic(field) == (owner == null) ? read(field, owner, caller) : null;
        if (node instanceof Source) {
          Source source = (Source) node;
          Field variable = type.getDeclaredField(field.getName().substring(NODE_PREFIX.length()));
          Value value = new Value();
          Values.unbox(source.type, read(variable, owner, caller), value);
          into.add(() -> source.assigned(owner, value.bits, value.reference, true));
        }
      }
    } catch (ReflectiveOperationException denied) {
      throw new IllegalStateException(
          String.format(
              "announce cannot read the fields of %s. Call it in woven code of that class's module,"
                  + " and not by a method reference, or open the package to the module signalj.",
              type.getName()),
          denied);
    }
  }

  private static Object read(Field field, Object owner, MethodHandles.Lookup caller)
      throws ReflectiveOperationException {
    if (field.trySetAccessible() || caller == null) {
      return field.get(owner);
    }
    MethodHandles.Lookup inside = MethodHandles.privateLookupIn(field.getDeclaringClass(), caller);
    return owner == null
        ? inside.unreflectVarHandle(field).get()
        : inside.unreflectVarHandle(field).get(owner);
  }
}
