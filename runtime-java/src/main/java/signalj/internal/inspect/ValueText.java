package signalj.internal.inspect;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import signalj.internal.reflect.Unavailable;
import signalj.internal.signal.Live;
import signalj.internal.signal.Sameness;

/**
 * Writes a value on one short line. Unless it is plain, that runs user code and needs an {@link
 * Inspection}.
 */
final class ValueText {
  static final int MAX_LENGTH = 100;

  private final StringBuilder text = new StringBuilder();

  private ValueText() {}

  static String of(Object value) {
    ValueText writer = new ValueText();
    try {
      writer.add(value);
    } catch (Unavailable reason) {
      writer.text.append('<').append(reason.getMessage()).append('>');
    } catch (Throwable failure) {
      writer
          .text
          .append('<')
          .append(value.getClass().getName())
          .append(": ")
          .append(ofFailure(failure))
          .append('>');
    }
    return cut(writer.text);
  }

  /** The value, or in angle brackets why there is none. */
  static String orFailure(Supplier<Object> value) {
    try {
      return of(value.get());
    } catch (Unavailable reason) {
      return "<" + cut(reason.getMessage()) + ">";
    } catch (Throwable failure) {
      return "<throws " + ofFailure(failure) + ">";
    }
  }

  static String ofFailure(Throwable failure) {
    String kind = failure.getClass().getName();
    try {
      String message = failure.getMessage();
      return message == null ? kind : kind + ": " + cut(message);
    } catch (RuntimeException unspeakable) {
      return kind;
    }
  }

  private static String cut(CharSequence whole) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < whole.length() && line.length() <= MAX_LENGTH; i++) {
      char c = whole.charAt(i);
      line.append(
          c == '\n' ? "\\n" : Character.isISOControl(c) ? String.format("\\u%04x", (int) c) : c);
    }
    if (line.length() <= MAX_LENGTH) {
      return line.toString();
    }
    int end = MAX_LENGTH - "...".length();
    return line.substring(0, Character.isHighSurrogate(line.charAt(end - 1)) ? end - 1 : end)
        + "...";
  }

  private void add(Object value) {
    if (value instanceof String) {
      text.append('"')
          .append((String) value, 0, Math.min(((String) value).length(), MAX_LENGTH))
          .append('"');
    } else if (Sameness.isPlain(value)) {
      text.append(value);
    } else if (value.getClass().isArray()) {
      addAll(
          '[',
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).iterator(),
          ']');
    } else if (value instanceof List && Live.isOne(value)) {
      addAll('[', startOf((List<?>) value).iterator(), ']');
    } else if (value instanceof Collection && isContainer(value)) {
      addAll('[', ((Collection<?>) value).iterator(), ']');
    } else if (value instanceof Map && isContainer(value)) {
      addAll('{', ((Map<?, ?>) value).entrySet().iterator(), '}');
    } else if (value instanceof Map.Entry
        && (isContainer(value) || value.getClass().getName().startsWith("signalj."))) {
      add(((Map.Entry<?, ?>) value).getKey());
      text.append('=');
      add(((Map.Entry<?, ?>) value).getValue());
    } else {
      text.append(value);
    }
  }

  /** Another thread's edit would end an iteration. */
  private static List<Object> startOf(List<?> list) {
    List<Object> start = new ArrayList<>();
    try {
      while (start.size() < Math.min(list.size(), MAX_LENGTH / 2)) {
        start.add(list.get(start.size()));
      }
    } catch (IndexOutOfBoundsException shortened) {
      // It has them all.
    }
    return start;
  }

  static boolean isCut(String text) {
    return text.length() >= MAX_LENGTH - 1;
  }

  private static boolean isContainer(Object value) {
    return value.getClass().getClassLoader() == null || Live.isOne(value);
  }

  private void addAll(char open, Iterator<?> parts, char close) {
    text.append(open);
    for (String separator = ""; text.length() <= MAX_LENGTH && parts.hasNext(); separator = ", ") {
      text.append(separator);
      add(parts.next());
    }
    text.append(close);
  }
}
