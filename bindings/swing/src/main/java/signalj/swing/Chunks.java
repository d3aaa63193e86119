package signalj.swing;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A list in short pieces, so that an edit of a long one moves little. */
final class Chunks<T> extends AbstractList<T> {
  private static final int CHUNK = 256;

  private final List<List<T>> chunks = new ArrayList<>(List.of(new ArrayList<>()));
  private int size;

  /** The chunk that was used last, and the index of its first element. */
  private int at;

  private int start;

  @Override
  public int size() {
    return size;
  }

  @Override
  public T get(int index) {
    return seek(Objects.checkIndex(index, size)).get(index - start);
  }

  @Override
  public T set(int index, T element) {
    return seek(Objects.checkIndex(index, size)).set(index - start, element);
  }

  private List<T> seek(int index) {
    while (index < start) {
      start -= chunks.get(--at).size();
    }
    while (at < chunks.size() - 1 && index >= start + chunks.get(at).size()) {
      start += chunks.get(at++).size();
    }
    return chunks.get(at);
  }

  void delete(int index, int count) {
    for (int left = count; left > 0; ) {
      List<T> chunk = seek(index);
      int taken = Math.min(left, start + chunk.size() - index);
      chunk.subList(index - start, index - start + taken).clear();
      left -= taken;
      if (chunk.isEmpty() && chunks.size() > 1) {
        chunks.remove(at);
        at = 0;
        start = 0;
      }
    }
    size -= count;
  }

  void insert(int index, List<T> elements) {
    List<T> chunk = seek(index);
    chunk.addAll(index - start, elements);
    size += elements.size();
    if (chunk.size() > 2 * CHUNK) {
      List<List<T>> pieces = new ArrayList<>();
      for (int from = 0; from < chunk.size(); from += CHUNK) {
        pieces.add(new ArrayList<>(chunk.subList(from, Math.min(from + CHUNK, chunk.size()))));
      }
      chunks.remove(at);
      chunks.addAll(at, pieces);
    }
  }
}
