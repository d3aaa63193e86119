package signalj.internal.signal;

import java.util.function.Function;
import signalj.internal.graph.Source;
import signalj.internal.value.Values;

/** The node of a distinct source field. */
public final class DistinctField extends Source {
  // The field's accessors. They run no user code.
  private final Function<Object, Object> load;
  private final Function<Object, Object> store;

  /** Makes it, with functions that load and store the field's boxed value. */
  public DistinctField(
      Object owner,
      String name,
      char type,
      Function<Object, Object> load,
      Function<Object, Object> store) {
    super(owner, name, type, DISTINCT | Proxies.flag(owner, name));
    this.load = load;
    this.store = store;
    startWith(load.apply(null));
  }

  @Override
  protected void write(Object boxed) {
    Object unused = store.apply(boxed);
  }

  /** A write may have gone unseen while the node was made, or by reflection. */
  @Override
  protected boolean isInStep() {
    Object now = load.apply(null);
    return type() == Values.REFERENCE ? now == reference() : now.equals(boxed(type()));
  }

  @Override
  protected boolean isSame(Object old, Object next) {
    return Sameness.ofValues(old, next);
  }
}
