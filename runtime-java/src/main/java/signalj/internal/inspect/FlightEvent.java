package signalj.internal.inspect;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import signalj.internal.value.Failures;

/** A type of Flight Recorder event. It goes by reflection, for the reasons in {@link Recording}. */
final class FlightEvent {
  private final Object factory;
  private final Method newEvent;
  private final Method begin;
  private final Method end;
  private final Method set;
  private final Method commit;
  private final BooleanSupplier enabled;

  /** Registers it, switched off. Each field is a type, a name and a description. */
  FlightEvent(String name, String description, Object[]... fields) throws Throwable {
    Class<?> factoryClass = jfr("EventFactory");
    FlightEvent.class.getModule().addReads(factoryClass.getModule());
    Constructor<?> field =
        jfr("ValueDescriptor").getConstructor(Class.class, String.class, List.class);
    List<Object> descriptors = new ArrayList<>();
    for (Object[] each : fields) {
      String label = (String) each[1];
      descriptors.add(
          field.newInstance(
              each[0],
              each[1],
              List.of(
                  annotation("Label", Character.toUpperCase(label.charAt(0)) + label.substring(1)),
                  annotation("Description", each[2]))));
    }
    List<Object> annotations =
        List.of(
            annotation("Name", "signalj." + name),
            annotation("Label", "Signal " + name),
            annotation("Description", description),
            annotation("Category", new String[] {"SignalJ"}),
            annotation("Enabled", false),
            annotation("StackTrace", false));
    factory =
        factoryClass
            .getMethod("create", List.class, List.class)
            .invoke(null, annotations, descriptors);
    newEvent = factoryClass.getMethod("newEvent");
    begin = jfr("Event").getMethod("begin");
    end = jfr("Event").getMethod("end");
    set = jfr("Event").getMethod("set", int.class, Object.class);
    commit = jfr("Event").getMethod("commit");
    Object type = factoryClass.getMethod("getEventType").invoke(factory);
    Method isEnabled = type.getClass().getMethod("isEnabled");
    enabled = Recording.asLambda(MethodHandles.lookup().unreflect(isEnabled), type);
  }

  private static Class<?> jfr(String name) throws ClassNotFoundException {
    return Class.forName("jdk.jfr." + name);
  }

  private static Object annotation(String name, Object value) throws ReflectiveOperationException {
    return jfr("AnnotationElement")
        .getConstructor(Class.class, Object.class)
        .newInstance(jfr(name), value);
  }

  boolean isEnabled() {
    return enabled.getAsBoolean();
  }

  /** Gives an event whose duration starts now, or null if the type is switched off. */
  Object begin() {
    if (!isEnabled()) {
      return null;
    }
    Object event = call(newEvent, factory);
    call(begin, event);
    return event;
  }

  void end(Object event) {
    call(end, event);
  }

  /** Takes a value for each field. */
  void commit(Object event, Object... values) {
    for (int i = 0; i < values.length; i++) {
      call(set, event, i, values[i]);
    }
    call(commit, event);
  }

  private static Object call(Method method, Object receiver, Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (ReflectiveOperationException failure) {
      throw Failures.rethrow(failure.getCause() == null ? failure : failure.getCause());
    }
  }
}
