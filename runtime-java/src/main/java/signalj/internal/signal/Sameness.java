package signalj.internal.signal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Node;
import signalj.internal.value.Failures;

/** When one value may stand for another without an update. */
public final class Sameness {
  /** Whether an object of a class may lead to signals, as far as the declared types tell. */
  private static final ClassValue<Boolean> HOLDS_SIGNALS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return holdsSignals(type, new HashSet<>());
          } catch (LinkageError | TypeNotPresentException missingFieldType) {
            return true;
          }
        }
      };

  /** Only its reads give away a wrapper of a signal collection. */
  private static final class Comparison extends Reading {
    private final Context context;
    private boolean hasRead;

    Comparison(Context context) {
      super(context);
      this.context = context;
    }

    @Override
    protected void report(Node node) {
      hasRead = true;
    }

    boolean run(Object old, Object next) {
      return context.with(this, null, false, () -> !mayHoldSignals(old, next) && old.equals(next))
          && !hasRead;
    }
  }

  private Sameness() {}

  /** For a collection: followers keep the old element, so only a plain value may stand for it. */
  public static boolean ofElements(Object old, Object next) {
    return old == next || (old != null && isPlain(old) && old.equals(next));
  }

  /** The number of first elements that two contents have in common. */
  public static int atStart(Object[] old, Object[] next) {
    int most = Math.min(old.length, next.length);
    int same = 0;
    while (same < most && ofElements(old[same], next[same])) {
      same++;
    }
    return same;
  }

  /** Likewise of last elements, apart from so many first ones. */
  public static int atEnd(Object[] old, Object[] next, int skipped) {
    int most = Math.min(old.length, next.length) - skipped;
    int same = 0;
    while (same < most && ofElements(old[old.length - 1 - same], next[next.length - 1 - same])) {
      same++;
    }
    return same;
  }

  /** Whether it cannot change, and only its value tells it from another. */
  public static boolean isPlain(Object value) {
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof BigInteger
        || value instanceof BigDecimal
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }

  /** For a distinct signal: by {@code equals}, unless readers must go on to other signals. */
  public static boolean ofValues(Object old, Object next) {
    if (isPlain(old) || next == null) {
      return Objects.equals(old, next);
    }
    try {
      return new Comparison(Contexts.current()).run(old, next);
    } catch (RuntimeException failure) {
      Failures.reportUncaught(failure);
      return false;
    }
  }

  private static boolean mayHoldSignals(Object old, Object next) {
    if (old == next || isPlain(old) || isPlain(next)) {
      return false;
    } else if (Live.isOne(old) || Live.isOne(next) || HOLDS_SIGNALS.get(old.getClass())) {
      return true;
    }
    Iterator<?> nexts = partsOf(next).iterator();
    for (Iterator<?> olds = partsOf(old).iterator(); olds.hasNext() && nexts.hasNext(); ) {
      if (mayHoldSignals(olds.next(), nexts.next())) {
        return true;
      }
    }
    return HOLDS_SIGNALS.get(next.getClass());
  }

  private static Collection<?> partsOf(Object container) {
    if (container instanceof Map) {
      return ((Map<?, ?>) container).entrySet();
    } else if (container instanceof Map.Entry) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) container;
      return Arrays.asList(entry.getKey(), entry.getValue());
    } else if (container instanceof Optional) {
      return Arrays.asList(((Optional<?>) container).orElse(null));
    }
    return container instanceof Collection ? (Collection<?>) container : List.of();
  }

  private static boolean holdsSignals(Type type, Set<Type> seen) {
    if (type == null || !seen.add(type)) {
      return false;
    } else if (type instanceof ParameterizedType) {
      ParameterizedType generic = (ParameterizedType) type;
      return holdsSignals(generic.getRawType(), seen)
          || anyHolds(generic.getActualTypeArguments(), seen);
    } else if (type instanceof WildcardType) {
      return anyHolds(((WildcardType) type).getUpperBounds(), seen);
    } else if (!(type instanceof Class)) {
      return false;
    }
    Class<?> declared = (Class<?>) type;
    if (declared.isArray() || declared.getClassLoader() == null) {
      return holdsSignals(declared.getComponentType(), seen);
    } else if (Live.isType(declared)) {
      return true;
    }
    for (Field field : declared.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())
          && (Holders.holdsNode(field) || holdsSignals(field.getGenericType(), seen))) {
        return true;
      }
    }
    return holdsSignals(declared.getGenericSuperclass(), seen);
  }

  private static boolean anyHolds(Type[] types, Set<Type> seen) {
    return Arrays.stream(types).anyMatch(type -> holdsSignals(type, seen));
  }
}
