package signalj.javafx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import signalj.ListEdit;

/**
 * The content that a list's listeners have been told of. It turns an update into changes of one
 * part each, since a table shifts its selection wrongly for several.
 */
final class ListCopy<E> {
  /** A control with a selection goes over all its items at each change. */
  private static final int MANY_EDITS = 64;

  private static final int[] NO_PERMUTATION = {};

  /** Hears of a change after it is made. */
  interface Teller<E> {
    void tell(int from, int to, List<E> removed, int[] permutation);
  }

  /** Null until the mirror's first call. */
  List<E> content;

  void take(List<ListEdit<E>> edits, Teller<E> teller) {
    if (content == null) {
      content = new ArrayList<>();
      edits.forEach(this::apply);
    } else if (edits.size() > MANY_EDITS || onlyReorder(edits)) {
      takeAtOnce(edits, teller);
    } else {
      for (ListEdit<E> edit : edits) {
        apply(edit);
        teller.tell(
            edit.index(), edit.index() + edit.added().size(), edit.removed(), NO_PERMUTATION);
      }
    }
  }

  private void apply(ListEdit<E> edit) {
    content.subList(edit.index(), edit.index() + edit.removed().size()).clear();
    content.addAll(edit.index(), edit.added());
  }

  /** It moves a gap from edit to edit, so neighbouring ones do not each shift the whole rest. */
  private void applyAll(List<ListEdit<E>> edits) {
    List<E> restReversed = new ArrayList<>();
    for (ListEdit<E> edit : edits) {
      int end = edit.index() + edit.removed().size();
      move(content, content.size() - end, restReversed);
      move(restReversed, end - content.size(), content);
      apply(edit);
    }
    move(restReversed, restReversed.size(), content);
  }

  private static <E> void move(List<E> from, int count, List<E> to) {
    for (int i = 0; i < count; i++) {
      to.add(from.remove(from.size() - 1));
    }
  }

  /** An element that is put back where it was is replaced, so that it is shown afresh. */
  private static <E> boolean onlyReorder(List<ListEdit<E>> edits) {
    if (edits.stream().mapToInt(edit -> edit.added().size() - edit.removed().size()).sum() != 0
        || (edits.size() == 1 && edits.get(0).added().size() == 1)) {
      return false;
    }
    IdentityHashMap<E, Integer> balance = new IdentityHashMap<>();
    for (ListEdit<E> edit : edits) {
      edit.added().forEach(element -> balance.merge(element, 1, Integer::sum));
      edit.removed().forEach(element -> balance.merge(element, -1, Integer::sum));
    }
    return balance.values().stream().allMatch(count -> count == 0);
  }

  /** A permutation takes each control's selection along. They expect it to span the list. */
  private void takeAtOnce(List<ListEdit<E>> edits, Teller<E> teller) {
    List<E> before = Collections.unmodifiableList(new ArrayList<>(content));
    applyAll(edits);
    int[] permutation = before.size() == content.size() ? permutationOf(before) : NO_PERMUTATION;
    if (!before.isEmpty() || !content.isEmpty()) {
      teller.tell(0, content.size(), permutation.length == 0 ? before : List.of(), permutation);
    }
  }

  private int[] permutationOf(List<E> before) {
    IdentityHashMap<E, ArrayDeque<Integer>> places = new IdentityHashMap<>();
    int[] permutation = new int[before.size()];
    for (int i = 0; i < permutation.length; i++) {
      if (content.get(i) != before.get(i)) {
        places.computeIfAbsent(content.get(i), unused -> new ArrayDeque<>(1)).add(i);
      }
    }
    for (int i = 0; i < permutation.length; i++) {
      ArrayDeque<Integer> free = places.get(before.get(i));
      if (content.get(i) == before.get(i)) {
        permutation[i] = i;
      } else if (free == null || free.isEmpty()) {
        return NO_PERMUTATION;
      } else {
        permutation[i] = free.remove();
      }
    }
    return permutation;
  }
}
