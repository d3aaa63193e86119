package signalj.internal.value;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Boxing by descriptor letter. Integral and boolean values travel as a {@code long}, and
 * floating-point values as the bits of a {@code double}.
 */
public final class Values {
  public static final char REFERENCE = 'L';

  private Values() {}

  public static boolean isFloating(int type) {
    return type == 'F' || type == 'D';
  }

  /** It is small so that it is inlined, and the box need not be made if the handler is too. */
  public static Object box(int type, long bits, Object reference) {
    return type == 'I' ? (Object) (int) bits : type == REFERENCE ? reference : boxOther(type, bits);
  }

  private static Object boxOther(int type, long bits) {
    switch (type) {
      case 'J':
        return bits;
      case 'D':
        return Double.longBitsToDouble(bits);
      case 'F':
        return (float) Double.longBitsToDouble(bits);
      case 'Z':
        return bits != 0;
      case 'B':
        return (byte) bits;
      case 'S':
        return (short) bits;
      default:
        return (char) bits;
    }
  }

  /** Unboxes, widens and boxes again, as the source code of a signal argument did. */
  public static Object convert(Object boxed, int type) {
    if (boxed instanceof Boolean) {
      return boxed;
    }
    Number number = boxed instanceof Character ? (Number) (int) (Character) boxed : (Number) boxed;
    switch (type) {
      case 'F':
        return number.floatValue();
      case 'D':
        return number.doubleValue();
      default:
        return box(type, number.longValue(), null);
    }
  }

  /** The bits of a boxed value, which are 0 for a reference. */
  public static long bitsOf(int type, Object boxed) {
    if (type == REFERENCE) {
      return 0;
    } else if (isFloating(type)) {
      return Double.doubleToRawLongBits(((Number) boxed).doubleValue());
    } else if (type == 'Z') {
      return (Boolean) boxed ? 1 : 0;
    }
    return type == 'C' ? (Character) boxed : ((Number) boxed).longValue();
  }

  /** Makes a set that runs no {@code equals} of the program's. */
  public static <T> Set<T> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(4));
  }

  /** Whether the boxes of two primitives would be equal. */
  public static boolean areEqual(int type, long first, long second) {
    return first == second
        || (isFloating(type)
            && Double.isNaN(Double.longBitsToDouble(first))
            && Double.isNaN(Double.longBitsToDouble(second)));
  }
}
