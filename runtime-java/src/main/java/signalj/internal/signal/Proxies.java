package signalj.internal.signal;

import java.util.Map;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;

/** Knows the proxies of frameworks, whose own signals nothing updates. */
public final class Proxies {
  /** The flag of a node whose owner is one. */
  private static final int ON_PROXY = Node.SECOND_TAG;

  /** The interfaces of proxies that pass each call on to another object. */
  private static final Map<String, String> PROXIES =
      Map.of(
          "org.springframework.aop.SpringProxy",
          "Spring",
          "org.hibernate.proxy.HibernateProxy",
          "Hibernate");

  /** The framework whose proxy a class is, or an empty string. */
  private static final ClassValue<String> MAKER =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          for (Class<?> each : type.getInterfaces()) {
            if (PROXIES.containsKey(each.getName())) {
              return PROXIES.get(each.getName());
            }
          }
          return "";
        }
      };

  private Proxies() {}

  /** The flag for a new node, with a warning if something is about to follow a proxy's signal. */
  public static int flag(Object owner, String name) {
    if (owner == null || MAKER.get(owner.getClass()).isEmpty()) {
      return 0;
    } else if (!isBeingConstructed(owner)) {
      Injection.warnOnce(name, advice(owner, name));
    }
    return ON_PROXY;
  }

  /** Throws if a signal argument is a proxy's signal, or an expression that has read one. */
  public static void refuse(Node argument) {
    if (argument.is(ON_PROXY) && !isBeingConstructed(argument.owner)) {
      throw new IllegalStateException(advice(argument.owner, argument.name));
    } else if (argument.is(Composite.NAMELESS)) {
      ((Derived) argument).inputs(false).forEach(Proxies::refuse);
    }
  }

  /** Hibernate runs the entity's constructor on its proxy, which is no use of the proxy. */
  private static boolean isBeingConstructed(Object proxy) {
    String type = proxy.getClass().getName();
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        frame.getMethodName().equals("<init>")
                            && frame.getClassName().equals(type)));
  }

  private static String advice(Object proxy, String name) {
    String field = name.substring(name.lastIndexOf('.') + 1);
    return String.format(
        "%s is followed on a %s proxy, which has fields of its own that nothing updates. Follow a"
            + " getter instead, as in subscribe(bean.get%c%s(), handler).",
        name,
        MAKER.get(proxy.getClass()),
        Character.toUpperCase(field.charAt(0)),
        field.substring(1));
  }

  /**
   * The object behind a proxy, or the object itself. It is null for an entity that is not loaded.
   */
  public static Object target(Object object) {
    try {
      switch (MAKER.get(object.getClass())) {
        case "Spring":
          return target(
              call(
                  call(object, "org.springframework.aop.framework.Advised", "getTargetSource"),
                  "org.springframework.aop.TargetSource",
                  "getTarget"));
        case "Hibernate":
          Object loader =
              call(object, "org.hibernate.proxy.HibernateProxy", "getHibernateLazyInitializer");
          String type = "org.hibernate.proxy.LazyInitializer";
          return (Boolean) call(loader, type, "isUninitialized")
              ? null
              : call(loader, type, "getImplementation");
        default:
          return object;
      }
    } catch (ReflectiveOperationException
        | IllegalArgumentException
        | NullPointerException failure) {
      throw new IllegalStateException(
          object.getClass().getName() + " is a proxy that does not give its object", failure);
    }
  }

  private static Object call(Object receiver, String type, String method)
      throws ReflectiveOperationException {
    return Class.forName(type, false, receiver.getClass().getClassLoader())
        .getMethod(method)
        .invoke(receiver);
  }
}
