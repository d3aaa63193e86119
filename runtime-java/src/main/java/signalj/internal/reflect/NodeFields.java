package signalj.internal.reflect;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import signalj.internal.signal.Holders;
import signalj.internal.value.Failures;

/** Finds the signals of an object by reflection, so that classes need no code for that. */
public final class NodeFields {
  private static final String PREFIX = "signalj$node$";

  private static final ClassValue<Field[]> DECLARED =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredFields())
              .filter(Holders::holdsNode)
              .toArray(Field[]::new);
        }
      };

  private NodeFields() {}

  /** The node fields of a class and its superclasses, which come first. */
  static List<Field> of(Class<?> type, boolean areStatic) {
    if (type == null || type.getClassLoader() == null) {
      return new ArrayList<>();
    }
    List<Field> all = of(type.getSuperclass(), areStatic);
    for (Field field : DECLARED.get(type)) {
      if (Modifier.isStatic(field.getModifiers()) == areStatic) {
        all.add(field);
      }
    }
    return all;
  }

  /** Whether the objects of a class may have signal fields. */
  public static boolean hasSignals(Class<?> type) {
    try {
      return !of(type, false).isEmpty();
    } catch (LinkageError missingFieldType) {
      return true;
    }
  }

  /** The field that the programmer declared. */
  static Field variableOf(Field node) {
    try {
      if (node.getName().startsWith(PREFIX)) {
        return node.getDeclaringClass().getDeclaredField(node.getName().substring(PREFIX.length()));
      }
    } catch (NoSuchFieldException renamed) {
      // The same remedy applies.
    }
    throw new IllegalStateException(renamed(node.getDeclaringClass()));
  }

  public static String renamed(Class<?> type) {
    return "a shrinker has renamed or removed the signal fields of "
        + type.getName()
        + ". Give it the rules in META-INF/proguard/signalj.pro of the signalj runtime.";
  }

  /** The caller's lookup, which may be null, opens a field that this module may not read. */
  public static Object read(Field field, Object owner, MethodHandles.Lookup caller)
      throws IllegalAccessException {
    if (field.trySetAccessible() || caller == null) {
      return field.get(owner);
    }
    MethodHandle getter =
        MethodHandles.privateLookupIn(field.getDeclaringClass(), caller).unreflectGetter(field);
    try {
      return Modifier.isStatic(field.getModifiers())
          ? getter.invokeWithArguments()
          : getter.invokeWithArguments(owner);
    } catch (Throwable failure) {
      throw Failures.rethrow(failure);
    }
  }
}
