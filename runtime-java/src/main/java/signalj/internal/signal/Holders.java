package signalj.internal.signal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import signalj.internal.graph.Node;

/** Helps woven code keep exactly one node per signal and owner. */
public final class Holders {
  private static final Object[] LOCKS = new Object[64];

  private static final ClassValue<ConcurrentMap<String, Object>> INTERFACE_NODES =
      new ClassValue<>() {
        @Override
        protected ConcurrentMap<String, Object> computeValue(Class<?> holder) {
          return new ConcurrentHashMap<>();
        }
      };

  static {
    for (int i = 0; i < LOCKS.length; i++) {
      LOCKS[i] = new Object();
    }
  }

  private Holders() {}

  /** The monitor that guards the first store to an owner's node fields. */
  public static Object lock(Object owner) {
    return LOCKS[System.identityHashCode(owner) & (LOCKS.length - 1)];
  }

  /** The nodes of an interface's signals, by name. */
  public static ConcurrentMap<String, Object> nodes(Class<?> holder) {
    return INTERFACE_NODES.get(holder);
  }

  /** Whether a field holds a node. A shrinker may have changed its name and narrowed its type. */
  public static boolean holdsNode(Field field) {
    return field.isSynthetic()
        && Modifier.isTransient(field.getModifiers())
        && (field.getType() == Object.class || Node.class.isAssignableFrom(field.getType()));
  }
}
