package signalj.tests;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * What a network should do, worked out naively: after each change, everything is evaluated afresh.
 * Only sources and operators remember anything.
 */
final class Model {
  /** A definition that reads other nodes through the function it is given. */
  interface Formula {
    int evaluate(IntUnaryOperator read);
  }

  /** Takes an update of an input. It tells whether the operator is updated too, or throws. */
  interface Step {
    boolean take(Change change);
  }

  /** What one update does in its first step. */
  static final class Change {
    final BitSet updated = new BitSet();

    /** The labels of what operators throw. */
    final Set<String> failures = new TreeSet<>();

    /** The labels of what a runtime meets only if it evaluates more than it has to. */
    final Set<String> possibleFailures = new TreeSet<>();

    /** What a batch may update too, since it was read between a change and its undoing. */
    final BitSet possiblyUpdated = new BitSet();

    private Map<Integer, Outcome> announced;
  }

  /**
   * Only an operator has a step. The named nodes are dependencies whether or not they are read, and
   * the possible ones are all that it may ever read. Those with only sources below may be left out.
   */
  private record Node(Formula formula, Step step, BitSet named, BitSet possible) {}

  private record Evaluation(Outcome outcome, BitSet dependencies) {}

  private final BitSet distinct = new BitSet();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Integer, Evaluation> evaluations = new HashMap<>();
  private final BitSet evaluating = new BitSet();

  static BitSet setOf(int... members) {
    BitSet set = new BitSet();
    for (int member : members) {
      set.set(member);
    }
    return set;
  }

  int source(int[] box) {
    return composite(read -> box[0]);
  }

  int composite(Formula formula, int... possible) {
    return add(new Node(formula, null, setOf(), setOf(possible)));
  }

  /** Adds a composite that depends on the named node even when it does not read it. */
  int naming(int named, Formula formula, int... possible) {
    return add(new Node(formula, null, setOf(named), setOf(possible)));
  }

  int operator(BitSet inputs, Step step, IntSupplier state, int... possible) {
    return add(new Node(read -> state.getAsInt(), step, inputs, setOf(possible)));
  }

  /** Makes a source or a composite distinct, and gives it back. */
  int distinct(int index) {
    distinct.set(index);
    return index;
  }

  /** The outcome of each distinct node, as things stand. */
  Map<Integer, Outcome> distinctOutcomes() {
    Map<Integer, Outcome> all = new HashMap<>();
    distinct.stream().forEach(index -> all.put(index, outcome(index)));
    return all;
  }

  /** The distinct nodes that have the value now that they had earlier. */
  BitSet unchangedSince(Map<Integer, Outcome> earlier) {
    BitSet same = new BitSet();
    earlier.forEach((index, old) -> same.set(index, !old.failed() && old.equals(outcome(index))));
    return same;
  }

  private int add(Node node) {
    node.possible.or(node.named);
    nodes.add(node);
    return nodes.size() - 1;
  }

  /**
   * Lets a node read one more, unless a cycle could then lead through a gate or a branch that did
   * not run. The language does not say what comes of those.
   */
  boolean allowRead(int index, int other) {
    BitSet possible = nodes.get(index).possible;
    boolean before = possible.get(other);
    possible.set(other);
    for (int i = 0; i < nodes.size(); i++) {
      if ((!nodes.get(i).named.isEmpty() || distinct.get(i)) && possibleBelow(i).get(i)) {
        possible.set(other, before);
        return false;
      }
    }
    return true;
  }

  /** All that a node may ever read, through any number of others. */
  BitSet possibleBelow(int index) {
    return below(index, i -> nodes.get(i).possible);
  }

  /** Whether one node depends on another now, through any number of others. */
  boolean dependsOn(int index, int other) {
    return below(index, i -> evaluate(i).dependencies).get(other);
  }

  private static BitSet below(int index, IntFunction<BitSet> edges) {
    BitSet found = new BitSet();
    BitSet open = (BitSet) edges.apply(index).clone();
    for (int next = open.nextSetBit(0); next >= 0; next = open.nextSetBit(0)) {
      found.set(next);
      open.or(edges.apply(next));
      open.andNot(found);
    }
    return found;
  }

  /** Must follow each change of a source's box. */
  void forget() {
    evaluations.clear();
  }

  Outcome outcome(int index) {
    return evaluate(index).outcome;
  }

  int value(int index) {
    return outcome(index).get();
  }

  /** No formula catches, so a member of a cycle reads the same wherever the cycle is entered. */
  private Evaluation evaluate(int index) {
    Evaluation evaluation = evaluations.get(index);
    if (evaluation != null) {
      return evaluation;
    }
    if (evaluating.get(index)) {
      throw new Fault(Fault.CYCLE);
    }
    Node node = nodes.get(index);
    BitSet dependencies = (BitSet) node.named.clone();
    IntUnaryOperator read =
        other -> {
          dependencies.set(other);
          return value(other);
        };
    evaluating.set(index);
    evaluation = new Evaluation(Outcome.of(() -> node.formula.evaluate(read)), dependencies);
    evaluating.clear(index);
    evaluations.put(index, evaluation);
    return evaluation;
  }

  /** What each node depends on directly, as things stand. */
  List<BitSet> dependencies() {
    List<BitSet> all = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      all.add(evaluate(i).dependencies);
    }
    return all;
  }

  /**
   * Adds the composites that depend on the updated nodes. It stops at operators and some others.
   */
  void spread(BitSet updated, List<BitSet> dependencies, BitSet shut) {
    for (int known = -1; known != updated.cardinality(); ) {
      known = updated.cardinality();
      for (int i = 0; i < nodes.size(); i++) {
        if (nodes.get(i).step == null && !shut.get(i) && dependencies.get(i).intersects(updated)) {
          updated.set(i);
        }
      }
    }
  }

  /** Steps the operators after sources were assigned, by the dependencies from before. */
  Change update(BitSet assigned, List<BitSet> before, Map<Integer, Outcome> announced) {
    Change change = new Change();
    change.announced = announced;
    change.updated.or(assigned);
    change.updated.andNot(unchangedSince(announced));
    spread(change.updated, before, distinct);
    BitSet stepped = new BitSet();
    for (int i = 0; i < nodes.size(); i++) {
      step(i, stepped, change, before);
    }
    return change;
  }

  private void step(int index, BitSet stepped, Change change, List<BitSet> before) {
    Node node = nodes.get(index);
    if ((node.step == null && !distinct.get(index)) || stepped.get(index)) {
      return;
    }
    stepped.set(index);
    possibleBelow(index).stream().forEach(other -> step(other, stepped, change, before));
    try {
      if (node.step == null
          ? before.get(index).intersects(change.updated)
              && !unchangedSince(change.announced).get(index)
          : node.named.intersects(change.updated) && node.step.take(change)) {
        forget();
        change.updated.set(index);
        spread(change.updated, before, distinct);
      }
    } catch (Fault fault) {
      change.failures.add(fault.getMessage());
    }
  }
}
