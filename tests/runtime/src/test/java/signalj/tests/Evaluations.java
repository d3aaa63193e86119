package signalj.tests;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Notes evaluations that the language rules out. Only those that return count, since a failure need
 * not be remembered. It does not throw, because a branch that did not run would swallow that.
 */
final class Evaluations {
  final List<String> needless = new ArrayList<>();
  private final BitSet filled = new BitSet();
  private final BitSet limited = new BitSet();
  private final BitSet evaluated = new BitSet();

  void ofComposite(int node) {
    if (limited.get(node) && evaluated.get(node)) {
      needless.add("one update evaluated the subscribed node " + node + " twice");
    }
    evaluated.set(node);
  }

  void ofCache(int node) {
    if (filled.get(node)) {
      needless.add("the cache " + node + " was evaluated again, with no dependency updated");
    }
    filled.set(node);
  }

  void outdate(BitSet nodes) {
    filled.andNot(nodes);
  }

  /** The first step of an update gives each subscribed composite its value once. */
  void beginFirstStep(BitSet subscribed) {
    evaluated.clear();
    limited.or(subscribed);
  }

  /** What handlers and effects read may be evaluated anew. */
  void endFirstStep() {
    limited.clear();
  }
}
