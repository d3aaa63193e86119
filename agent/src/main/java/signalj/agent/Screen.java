package signalj.agent;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Spares the weaver those classes of one loader that cannot touch a signal, which are nearly all.
 * Whatever it is unsure of goes to the weaver, which alone reports errors.
 */
final class Screen {
  /** It is part of the annotation's name, of the API's and of a woven class's attribute's. */
  private static final String MARK = "signalj";

  private static final int MAX_DEPTH = 64;

  /** Whether a class or one of its supertypes may declare a signal, by name. */
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  /** The classes that mention signals, as they were defined. Their resources may be missing. */
  private final Map<String, byte[]> defined = new ConcurrentHashMap<>();

  boolean mayTouchSignals(ClassLoader loader, String name, byte[] data) throws IOException {
    try {
      Outline outline = new Outline(data);
      if (!outline.mentions(MARK)) {
        // A constructor is woven if its class inherits signals.
        return anyMayHaveSignals(loader, outline.fieldOwners(), 0)
            || anyMayHaveSignals(loader, outline.supertypes(), 0);
      }
    } catch (RuntimeException malformed) {
      // The weaver will say what is wrong.
    }
    known.put(name, true);
    defined.put(name, data);
    return true;
  }

  private boolean anyMayHaveSignals(ClassLoader loader, List<String> names, int depth)
      throws IOException {
    for (String name : names) {
      if (!name.startsWith("java/") && mayHaveSignals(loader, name, depth)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayHaveSignals(ClassLoader loader, String name, int depth) throws IOException {
    Boolean answer = known.get(name);
    if (answer == null) {
      byte[] data = read(loader, name);
      Outline outline = data.length == 0 || depth == MAX_DEPTH ? null : new Outline(data);
      answer =
          outline == null
              || outline.mentions(MARK)
              || anyMayHaveSignals(loader, outline.supertypes(), depth + 1);
      known.putIfAbsent(name, answer);
    }
    return answer;
  }

  /** Reads a class without loading it. It is empty if there is none. */
  byte[] read(ClassLoader loader, String name) throws IOException {
    byte[] data = defined.get(name);
    if (data != null) {
      return data;
    }
    try (InputStream in = loader.getResourceAsStream(name.concat(".class"))) {
      return in == null ? new byte[0] : in.readAllBytes();
    }
  }
}
