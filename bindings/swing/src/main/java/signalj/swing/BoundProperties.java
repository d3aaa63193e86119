package signalj.swing;

import java.awt.Component;
import java.awt.Frame;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.Set;
import javax.swing.JComponent;

/**
 * Tells which properties fire events. The introspector takes every property of a component for
 * bound unless an annotation denies it, and most of the JDK's own are not.
 */
final class BoundProperties {
  /** These fire, though they have no annotation. */
  private static final Set<String> FIRING =
      Set.of(
          "alwaysOnTop",
          "background",
          "componentOrientation",
          "focusable",
          "font",
          "foreground",
          "locale",
          "maximumSize",
          "minimumSize",
          "name",
          "preferredSize",
          "title");

  /** These do not, though they have one. */
  private static final Set<String> SILENT =
      Set.of(
          "visible",
          "selected",
          "selectedIndex",
          "selectedItem",
          "label",
          "rollover",
          "iconifiable");

  private BoundProperties() {}

  static boolean isBound(Object bean, PropertyDescriptor property) {
    Method getter = property.getReadMethod();
    if (!(bean instanceof Component)
        || getter.getDeclaringClass().getModule() != Component.class.getModule()) {
      return property.isBound();
    }
    String name = property.getName();
    boolean isAnnotated = isAnnotated(getter) || isAnnotated(property.getWriteMethod());
    return property.isBound()
        && ((isAnnotated && !SILENT.contains(name))
            || FIRING.contains(name)
            || (name.equals("enabled") && bean instanceof JComponent)
            || (name.equals("resizable") && bean instanceof Frame));
  }

  private static boolean isAnnotated(Method method) {
    return method != null && method.isAnnotationPresent(java.beans.BeanProperty.class);
  }
}
