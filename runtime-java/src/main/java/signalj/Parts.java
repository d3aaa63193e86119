package signalj;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.stream.StreamSupport;
import signalj.internal.signal.Live;

/** What the collections share. */
final class Parts {
  static {
    Live.introduce(Parts::of, Parts::copy);
  }

  private Parts() {}

  /** Each collection calls this before it exists, so that the runtime can tell one. */
  static void introduce() {}

  /** The runtime's part of a collection, or null for any other value. */
  private static Live.Backing of(Object value) {
    if (value instanceof ListWindow) {
      return ((ListWindow<?>) value).content;
    }
    if (value instanceof ListView) {
      return ((ListView<?>) value).view;
    }
    if (value instanceof ListView.Slice) {
      return ((ListView.Slice<?>) value).view;
    }
    if (value instanceof Reversed) {
      return of(((Reversed<?>) value).list);
    }
    if (value instanceof SignalMap.KeySet) {
      return ((Keys<?, ?>) value).table().content::sizeNode;
    }
    if (value instanceof TableView) {
      return ((TableView<?, ?, ?>) value).table().content;
    }
    return value instanceof SignalMap ? ((SignalMap<?, ?>) value).table().content : null;
  }

  private static Object copy(Object collection) {
    if (collection instanceof Map) {
      return new SignalMap<>((Map<?, ?>) collection);
    }
    return collection instanceof Set
        ? new SignalSet<>((Set<?>) collection)
        : new SignalList<>((Collection<?>) collection);
  }

  @SuppressWarnings("unchecked") // The caller knows what the array holds.
  static <E> List<E> listOf(Object[] elements) {
    return new Fixed<>((E[]) elements);
  }

  /** An array as a list that cannot be changed. It is one object, since each edit has two. */
  private static final class Fixed<E> extends AbstractList<E> implements RandomAccess {
    private final E[] elements;

    Fixed(E[] elements) {
      this.elements = elements;
    }

    @Override
    public E get(int index) {
      return elements[index];
    }

    @Override
    public int size() {
      return elements.length;
    }

    @Override
    public Object[] toArray() {
      return Arrays.copyOf(elements, elements.length, Object[].class);
    }
  }

  /** A collection that can be asked under another's monitor, without taking a second one. */
  static Collection<?> plain(Collection<?> other) {
    if (of(Objects.requireNonNull(other)) == null) {
      return other;
    }
    return other instanceof Set ? new HashSet<>(listOf(other.toArray())) : new ArrayList<>(other);
  }

  /** Goes over a copy, which it takes when it is first used. */
  static <E> Spliterator<E> spliterator(Collection<E> collection, int more) {
    int traits = Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED | more;
    return StreamSupport.<E>stream(
            () -> Spliterators.<E>spliterator(collection.toArray(), traits), traits, false)
        .spliterator();
  }

  /** The usual text of a collection, from one copy of it. */
  static String describe(Collection<?> collection) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object element : collection.toArray()) {
      text.add(element == collection ? "(this Collection)" : String.valueOf(element));
    }
    return text.toString();
  }

  static void write(ObjectOutputStream out, Object[] elements) throws IOException {
    out.defaultWriteObject();
    out.writeInt(elements.length);
    for (Object element : elements) {
      out.writeObject(element);
    }
  }

  @SuppressWarnings("unchecked") // As in any collection, nothing can check the elements' type.
  static <E> List<E> read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int count = in.readInt();
    if (count < 0) {
      throw new InvalidObjectException("the collection's size is negative: " + count);
    }
    List<E> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      elements.add((E) in.readObject());
    }
    return elements;
  }
}
