package signalj.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import signalj.internal.collection.Edit;
import signalj.internal.signal.Sameness;

/** Finds the edits between two contents. Elements match as {@link Sameness#ofElements} has it. */
final class Diff {
  private Diff() {}

  /** Gives edits in ascending order. They are the fewest unless elements are repeated. */
  static List<Edit> between(Object[] old, Object[] next) {
    int same = Sameness.atStart(old, next);
    int sameAtEnd = Sameness.atEnd(old, next, same);
    int oldEnd = old.length - sameAtEnd;
    int end = next.length - sameAtEnd;
    int[] origins = origins(old, next, same, oldEnd, end);
    keepLongestAscent(origins);
    List<Edit> edits = new ArrayList<>();
    int from = same;
    int start = same;
    for (int at = same; at <= end; at++) {
      int origin = at == end ? oldEnd : origins[at - same];
      if (origin >= 0 && (origin > from || at > start)) {
        edits.add(
            new Edit(
                start, Arrays.copyOfRange(old, from, origin), Arrays.copyOfRange(next, start, at)));
      }
      if (origin >= 0) {
        from = origin + 1;
        start = at + 1;
      }
    }
    return edits;
  }

  /** For each new element between the ends that match: where it stood, or -1. */
  private static int[] origins(Object[] old, Object[] next, int first, int oldEnd, int end) {
    // Each map gives the first place of an element, and the array the place after that.
    Map<Object, Integer> plain = new HashMap<>();
    IdentityHashMap<Object, Integer> others = new IdentityHashMap<>();
    int[] again = new int[oldEnd];
    for (int i = oldEnd - 1; i >= first && end > first; i--) {
      Integer later = (Sameness.isPlain(old[i]) ? plain : others).put(old[i], i);
      again[i] = later == null ? -1 : later;
    }
    int[] origins = new int[end - first];
    Arrays.fill(origins, -1);
    for (int i = first; i < end && oldEnd > first; i++) {
      Map<Object, Integer> places = Sameness.isPlain(next[i]) ? plain : others;
      int place = places.getOrDefault(next[i], -1);
      if (place >= 0) {
        origins[i - first] = place;
        places.put(next[i], again[place]);
      }
    }
    return origins;
  }

  /** Sets to -1 all but a longest ascending subsequence of those that are not. */
  private static void keepLongestAscent(int[] values) {
    int[] lastOfLength = new int[values.length];
    int[] lastValue = new int[values.length];
    int[] before = new int[values.length];
    int longest = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= 0) {
        int length = ~Arrays.binarySearch(lastValue, 0, longest, values[i]);
        before[i] = length == 0 ? -1 : lastOfLength[length - 1];
        lastOfLength[length] = i;
        lastValue[length] = values[i];
        longest = Math.max(longest, length + 1);
      }
    }
    int kept = longest == 0 ? -1 : lastOfLength[longest - 1];
    for (int i = values.length - 1; i >= 0; i--) {
      if (i == kept) {
        kept = before[i];
      } else {
        values[i] = -1;
      }
    }
  }
}
