package signalj.swing;

import static signalj.Signals.detached;
import static signalj.Signals.onClose;
import static signalj.Signals.scope;

import java.awt.Component;
import java.awt.EventQueue;
import java.beans.BeanInfo;
import java.beans.EventSetDescriptor;
import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.beans.PropertyChangeListener;
import java.beans.PropertyDescriptor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import signalj.Signal;
import signalj.SourceRef;

/** A bound property of a bean. It keeps the value, so any thread may read a component's. */
final class BeanProperty<T> implements SourceRef<T> {
  private final Object bean;
  private final Class<T> type;
  private final PropertyDescriptor property;
  private final Executor thread;

  @Signal(value = Signal.Kind.SOURCE, distinct = true)
  private volatile T value;

  BeanProperty(Object bean, String name, Class<T> type) {
    this.bean = bean;
    this.type = SignalColumn.boxed(type);
    BeanInfo info = infoOf(bean.getClass());
    property = find(info, name);
    thread = bean instanceof Component ? Edt::soon : Runnable::run;
    EventSetDescriptor events = eventsOf(info);
    PropertyChangeListener listener =
        change -> {
          if (change.getPropertyName() == null || change.getPropertyName().equals(name)) {
            load();
          }
        };
    Runnable listen =
        () -> {
          call(events.getAddListenerMethod(), listener);
          load();
        };
    if (bean instanceof Component && !EventQueue.isDispatchThread()) {
      CompletableFuture.runAsync(listen, thread).join();
    } else {
      listen.run();
    }
    scope(
        () ->
            onClose(() -> thread.execute(() -> call(events.getRemoveListenerMethod(), listener))));
  }

  private static BeanInfo infoOf(Class<?> type) {
    try {
      return Introspector.getBeanInfo(type);
    } catch (IntrospectionException failure) {
      throw new IllegalArgumentException(type.getName() + " is no bean", failure);
    }
  }

  private PropertyDescriptor find(BeanInfo info, String name) {
    String label = bean.getClass().getName() + "." + name;
    PropertyDescriptor found =
        Arrays.stream(info.getPropertyDescriptors())
            .filter(each -> each.getName().equals(name) && each.getReadMethod() != null)
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(label + " has no public getter"));
    if (!BoundProperties.isBound(bean, found)) {
      throw new IllegalArgumentException(label + " is not bound, so nothing tells of its changes");
    }
    if (!type.isAssignableFrom(SignalColumn.boxed(found.getPropertyType()))) {
      throw new IllegalArgumentException(label + " is of " + found.getPropertyType());
    }
    return found;
  }

  private EventSetDescriptor eventsOf(BeanInfo info) {
    return Arrays.stream(info.getEventSetDescriptors())
        .filter(each -> each.getListenerType() == PropertyChangeListener.class)
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    bean.getClass().getName() + " takes no PropertyChangeListener"));
  }

  private void load() {
    value = type.cast(detached(() -> call(property.getReadMethod())));
  }

  private Object call(Method method, Object... arguments) {
    try {
      method.trySetAccessible(); // The bean's class need not be public.
      return method.invoke(bean, arguments);
    } catch (InvocationTargetException thrown) {
      Throwable cause = thrown.getCause();
      throw cause instanceof RuntimeException
          ? (RuntimeException) cause
          : new IllegalStateException(method + " has failed", cause);
    } catch (IllegalAccessException denied) {
      throw new IllegalArgumentException("the module signalj.swing cannot call " + method, denied);
    }
  }

  @Override
  public T get() {
    return value;
  }

  @Override
  public void set(T next) {
    Method setter = property.getWriteMethod();
    if (setter == null) {
      throw new UnsupportedOperationException(property.getName() + " has no public setter");
    }
    thread.execute(
        () -> {
          call(setter, new Object[] {next});
          load();
        });
  }
}
