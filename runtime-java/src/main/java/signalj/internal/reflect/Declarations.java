package signalj.internal.reflect;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import signalj.internal.graph.Node;
import signalj.internal.signal.Argument;
import signalj.internal.value.Failures;

/** Leads from a node to the field that it stands for, and from a field to its handle. */
public final class Declarations {
  private static final String BINDER = "signalj$bind$";

  /** The class of each static signal, whose node has no owner to tell it. */
  private static final Map<Node, WeakReference<Class<?>>> OF_STATICS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Declarations() {}

  /** Notes the class of a static signal, and gives its node back. */
  public static Node noteStatic(Node node, Class<?> holder) {
    OF_STATICS.put(node, new WeakReference<>(holder));
    return node;
  }

  /** The class that declares a node's field, or null if it is no field's. */
  public static Class<?> classOf(Node node) {
    if (node.owner == null) {
      WeakReference<Class<?>> holder = OF_STATICS.get(node);
      return holder == null ? null : holder.get();
    }
    int length = node.name.lastIndexOf('.');
    for (Class<?> c = node.owner.getClass(); c != null && length > 0; c = c.getSuperclass()) {
      String name = c.getName();
      int start = name.lastIndexOf('.') + 1;
      if (name.length() - start == length && name.regionMatches(start, node.name, 0, length)) {
        return c;
      }
    }
    return null;
  }

  /**
   * Gives the handle of a field, or null if that is no signal. The owner is null for a static one.
   */
  public static Argument bind(
      Class<?> holder, String field, Object owner, MethodHandles.Lookup caller) {
    MethodType type =
        owner == null
            ? MethodType.methodType(Object.class)
            : MethodType.methodType(Object.class, holder);
    try {
      MethodHandle binder = inside(holder, caller).findStatic(holder, BINDER + field, type);
      return Argument.of(
          owner == null
              ? binder.invokeWithArguments()
              : binder.invokeWithArguments(new Object[] {owner}));
    } catch (NoSuchMethodException plain) {
      return null;
    } catch (IllegalAccessException closed) {
      throw new Unavailable(
          String.format(
              "needs --add-opens %s/%s=%s",
              holder.getModule().getName(),
              holder.getPackageName(),
              Node.class.getModule().isNamed() ? Node.class.getModule().getName() : "ALL-UNNAMED"));
    } catch (Throwable failure) {
      throw Failures.rethrow(failure);
    }
  }

  private static MethodHandles.Lookup inside(Class<?> holder, MethodHandles.Lookup caller)
      throws IllegalAccessException {
    if (caller != null && caller.lookupClass().getModule() == holder.getModule()) {
      return MethodHandles.privateLookupIn(holder, caller);
    }
    Node.class.getModule().addReads(holder.getModule());
    return MethodHandles.privateLookupIn(holder, MethodHandles.lookup());
  }
}
