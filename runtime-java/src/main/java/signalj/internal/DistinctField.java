package signalj.internal;

import java.util.function.Function;

/** The node of a distinct source field. */
public final class DistinctField extends Source {
  private final DistinctValue distinct;

  /** Makes it, with functions that load and store the field's boxed value. */
  public DistinctField(
      Object owner,
      String name,
      char type,
      Function<Object, Object> load,
      Function<Object, Object> store) {
    super(owner, name, type);
    distinct = new DistinctValue(() -> load.apply(null), store);
  }

  @Override
  DistinctValue distinct() {
    return distinct;
  }
}
