package signalj.internal.view;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import signalj.internal.collection.Edit;
import signalj.internal.collection.EditSubscription;
import signalj.internal.collection.Journal;
import signalj.internal.collection.Sequence;
import signalj.internal.graph.Node;

/**
 * A view of groups by key, in the order of their first elements. A row's result is its member. It
 * is updated whenever any group is, so it is shown through a copy.
 */
final class Grouped extends DerivedList {
  private final Function<Object, Object> key;

  /** Makes what the view shows for a key, given what makes the list of its elements. */
  private final BiFunction<Object, Supplier<DerivedList>, Object> present;

  /** It runs the keys' own code, so it is used only while the network is lent. */
  private final Map<Key, Group> byKey = new ConcurrentHashMap<>();

  private Rows groups = new Rows();

  /** The groups whose first element has changed. */
  private final Set<Group> moved = new LinkedHashSet<>();

  /** It keeps its hash code, so that its group can be found again after the key has changed. */
  private static final class Key {
    final Object value;
    private final int hash;

    Key(Object value) {
      this.value = value;
      hash = Objects.hashCode(value);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key && Objects.equals(value, ((Key) other).value);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Its members stand for their rows, in the same order. */
  private final class Group extends Row implements Sequence {
    final Journal.Slot journal = new Journal.Slot();
    Rows members = new Rows();

    Group(Key groupKey) {
      super(groupKey);
      weight = 1;
      result = present.apply(groupKey.value, () -> new Copy("items", this));
    }

    int firstIndex() {
      return ((Row) members.get(0).element).index();
    }

    void record(int index, Object[] removed, Object[] added) {
      Journal followed = journal.ifFollowed();
      if (followed != null) {
        followed.append(List.of(new Edit(index, removed, added)), members.size());
      }
      renewToken();
      if (index == 0) {
        moved.add(this);
      }
    }

    @Override
    public Node node() {
      return Grouped.this;
    }

    @Override
    public void readContent() {
      Grouped.this.readContent();
    }

    @Override
    public Journal.Cursor follow(boolean withContent, EditSubscription subscription) {
      return whenWhole(
          () -> new Journal.Cursor(members.results(), members.size(), journal.open(subscription)));
    }
  }

  private static final class Member extends Row {
    final Group group;

    Member(Row row, Group group) {
      super(row);
      this.group = group;
      result = row.element;
      weight = 1;
    }
  }

  Grouped(
      Sequence input,
      Function<Object, Object> key,
      BiFunction<Object, Supplier<DerivedList>, Object> present) {
    super("groups", input);
    this.key = Objects.requireNonNull(key, "key");
    this.present = present;
  }

  @Override
  Rows shown() {
    return groups;
  }

  @Override
  void reset() {
    super.reset();
    groups = new Rows();
    for (Group group : byKey.values()) {
      group.members = new Rows();
      group.parent = null;
      group.journal.breakOff();
      moved.add(group);
    }
  }

  @Override
  Object call(Row row, Object unused, RowReads recorder) {
    Key found = new Key(key.apply(row.element));
    Group known = byKey.get(found);
    return known != null ? known : byKey.computeIfAbsent(found, Group::new);
  }

  @Override
  void removing(Row row, int weightBefore) {
    if (row.result != Row.ABSENT) {
      Member member = (Member) row.result;
      member.group.record(member.index(), new Object[] {row.element}, Edit.NOTHING);
      member.group.members.remove(member);
      row.result = Row.ABSENT;
    }
    row.mustRun = true;
  }

  @Override
  void refresh(Row row, int weightBefore) {
    Group group = isOutdated(row) ? (Group) evaluate(row, null) : null;
    if (group != null && (row.result == Row.ABSENT || ((Member) row.result).group != group)) {
      removing(row, 0);
      row.mustRun = false;
      int index = row.index();
      Predicate<Row> isLater = member -> ((Row) member.element).index() > index;
      Rows members = group.members;
      int size = members.size();
      int at = size == 0 || !isLater.test(members.get(size - 1)) ? size : members.search(isLater);
      Member member = new Member(row, group);
      members.insert(at, member);
      row.result = member;
      group.record(at, Edit.NOTHING, new Object[] {row.element});
    }
  }

  @Override
  void work() {
    super.work();
    for (Group group : moved) {
      if (group.parent != null) {
        edits().remove(group.index(), group.result);
        groups.remove(group);
      }
    }
    for (Group group : new ArrayList<>(moved)) {
      if (group.members.size() == 0) {
        callOut(null, () -> byKey.remove(group.element, group));
      } else {
        int first = group.firstIndex();
        int at = groups.search(other -> ((Group) other).firstIndex() > first);
        groups.insert(at, group);
        edits().add(at, group.result);
      }
      moved.remove(group);
    }
  }
}
