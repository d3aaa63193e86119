package signalj.tests;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * What a network should do, worked out naively: no edges and no memory, except an operator's state.
 * A node may read only nodes that were added before it.
 */
final class Model {
  /** Takes an update. It tells whether the operator is updated too. */
  interface Step {
    boolean take(BitSet updated);
  }

  /** A definition that reads other nodes through the function it is given. */
  interface Formula {
    int evaluate(IntUnaryOperator read);
  }

  /** Only an operator has a step. Its formula then names its inputs, and its value is its state. */
  private record Node(Formula formula, Step step, IntSupplier state) {}

  private final List<Node> nodes = new ArrayList<>();

  int composite(Formula formula) {
    nodes.add(new Node(formula, null, null));
    return nodes.size() - 1;
  }

  int source(int[] box) {
    return composite(read -> box[0]);
  }

  int operator(Formula inputs, Step step, IntSupplier state) {
    nodes.add(new Node(inputs, step, state));
    return nodes.size() - 1;
  }

  int value(int index) {
    Node node = nodes.get(index);
    return node.step != null ? node.state.getAsInt() : node.formula.evaluate(this::value);
  }

  /** What each node reads directly, as things stand. */
  List<BitSet> dependencies() {
    List<BitSet> all = new ArrayList<>();
    for (Node node : nodes) {
      BitSet direct = new BitSet();
      node.formula.evaluate(
          index -> {
            direct.set(index);
            return value(index);
          });
      all.add(direct);
    }
    return all;
  }

  /** Whether one node depends on another, through any number of others. */
  boolean dependsOn(List<BitSet> dependencies, int index, int other) {
    return dependencies.get(index).stream()
        .anyMatch(direct -> direct == other || dependsOn(dependencies, direct, other));
  }

  /**
   * Gives the nodes that are updated when sources are assigned, by the dependencies from before.
   */
  BitSet update(BitSet assigned, List<BitSet> before) {
    BitSet updated = (BitSet) assigned.clone();
    for (int i = 0; i < nodes.size(); i++) {
      Step step = nodes.get(i).step;
      if (before.get(i).intersects(updated) && (step == null || step.take(updated))) {
        updated.set(i);
      }
    }
    return updated;
  }
}
