package signalj.internal.view;

import signalj.internal.graph.Part;

/** One call of a view's function, with dependencies of its own. One that has none is not kept. */
final class Cell extends Part {
  final Row row;

  /** What the call takes. The view sets them, since it may move its rows while the call runs. */
  Object first;

  Object second;

  /** The time of the result that the view has taken, or 0. */
  long taken;

  /** The list of all cells of its view. */
  Cell older;

  Cell newer;

  Cell(View view, Row row) {
    super(view);
    this.row = row;
  }

  @Override
  protected Object compute() {
    return ((View) whole()).call(row, first, second);
  }

  @Override
  protected void reached() {
    ((View) whole()).reached(row);
  }
}
