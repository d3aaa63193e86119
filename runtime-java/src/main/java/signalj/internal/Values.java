package signalj.internal;

/**
 * Boxing by descriptor letter. Integral and boolean values travel as a {@code long}, and
 * floating-point values as the bits of a {@code double}.
 */
final class Values {
  static final char REFERENCE = 'L';

  private Values() {}

  static boolean isFloating(int type) {
    return type == 'F' || type == 'D';
  }

  /** It is small so that it is inlined, and the box need not be made if the handler is too. */
  static Object box(int type, long bits, Object reference) {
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
  static Object convert(Object boxed, int type) {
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

  /** The reverse of {@link #box}. */
  static void unbox(int type, Object boxed, Value into) {
    if (type == REFERENCE) {
      into.set(0, boxed);
    } else if (isFloating(type)) {
      into.set(Double.doubleToRawLongBits(((Number) boxed).doubleValue()), null);
    } else if (type == 'Z') {
      into.set((Boolean) boxed ? 1 : 0, null);
    } else {
      into.set(type == 'C' ? (Character) boxed : ((Number) boxed).longValue(), null);
    }
  }
}
