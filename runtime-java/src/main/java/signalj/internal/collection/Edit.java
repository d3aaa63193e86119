package signalj.internal.collection;

/** Some elements of a list replaced by others. Nobody changes the arrays. */
public final class Edit {
  public static final Object[] NOTHING = {};

  public final int index;
  public final Object[] removed;
  public final Object[] added;

  public Edit(int index, Object[] removed, Object[] added) {
    this.index = index;
    this.removed = removed;
    this.added = added;
  }
}
