package desktop.model;

import desktop.model.Sheet.Fault;
import java.util.function.DoubleBinaryOperator;

/** The meaning of a cell's text. */
interface Formula {
  /** The values of the other cells. */
  interface Values {
    Object at(int column, int row);
  }

  Object valueIn(Values values);

  /** An empty cell counts as 0. A cycle outranks other faults, so that all its cells show it. */
  static Object apply(DoubleBinaryOperator operator, Object left, Object right) {
    if (left instanceof Fault || right instanceof Fault) {
      return left instanceof Fault && right != Fault.CYCLE ? left : right;
    }
    double result = operator.applyAsDouble(numberOf(left), numberOf(right));
    return Double.isFinite(result) ? result : Fault.VALUE;
  }

  private static double numberOf(Object value) {
    return value instanceof Double number ? number : value.equals("") ? 0 : Double.NaN;
  }
}
