package signalj.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The little that {@link Screen} needs of a class file (JVMS 4.1). */
final class Outline {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int FIELDREF = 9;
  private static final int METHODREF = 10;

  /** The size of a constant after its tag, by tag. It is 0 for a tag that does not exist. */
  private static final int[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final byte[] data;
  private final int[] offsets;
  private final int poolEnd;

  /** Any oddity in the file is a {@link RuntimeException}, here or in a later call. */
  Outline(byte[] data) {
    this.data = data;
    offsets = new int[u2(8)];
    int at = 10;
    for (int i = 1; i < offsets.length; i++) {
      int tag = data[at++];
      if (SIZES[tag] == 0) {
        throw new IllegalArgumentException("unknown constant");
      }
      offsets[i] = at;
      at += SIZES[tag] + (tag == UTF8 ? u2(at) : 0);
      i += tag == LONG || tag == DOUBLE ? 1 : 0;
    }
    poolEnd = at;
  }

  private int u2(int at) {
    return (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
  }

  /** A name that is not ASCII comes out as that of no class, which the screen lets through. */
  private String className(int index) {
    return text(u2(offsets[index]));
  }

  private String text(int index) {
    return new String(data, offsets[index] + 2, u2(offsets[index]), ISO_8859_1);
  }

  boolean mentions(String text) {
    return new String(data, 0, poolEnd, ISO_8859_1).contains(text);
  }

  List<String> supertypes() {
    List<String> names = new ArrayList<>();
    names.add(className(u2(poolEnd + 4)));
    for (int i = 0; i < u2(poolEnd + 6); i++) {
      names.add(className(u2(poolEnd + 8 + 2 * i)));
    }
    return names;
  }

  /**
   * The classes through which it refers to fields that it does not declare, or to their bridges.
   */
  List<String> fieldOwners() {
    List<String> names = new ArrayList<>();
    BitSet listed = new BitSet();
    for (int offset : offsets) {
      if (offset != 0 && isForeignField(offset) && !listed.get(u2(offset))) {
        listed.set(u2(offset));
        names.add(className(u2(offset)));
      }
    }
    return names;
  }

  private boolean isForeignField(int constant) {
    switch (data[constant - 1]) {
      case FIELDREF:
        return u2(constant) != u2(poolEnd + 2) || !declaresField(offsets[u2(constant + 2)]);
      case METHODREF:
        return text(u2(offsets[u2(constant + 2)])).startsWith("access$");
      default:
        return false;
    }
  }

  private boolean declaresField(int nameAndType) {
    int table = poolEnd + 8 + 2 * u2(poolEnd + 6);
    int at = table + 2;
    for (int fields = u2(table); fields > 0; fields--) {
      if (u2(at + 2) == u2(nameAndType) && u2(at + 4) == u2(nameAndType + 2)) {
        return true;
      }
      int attributes = u2(at + 6);
      for (at += 8; attributes > 0; attributes--) {
        at += 6 + (u2(at + 2) << 16 | u2(at + 4));
      }
    }
    return false;
  }
}
