package signalj.internal;

/** A node that follows others. */
abstract class Dependent extends Node {
  Dependent(Object owner, String name, char type) {
    super(owner, name, type);
  }

  /** Its present dependencies, or null if it is dormant: nobody observes it, so it has no edges. */
  abstract Edge[] edges();

  /** Takes the update of a dependency, and tells whether that updates this node too. */
  boolean advance(Visit visit) {
    return true;
  }

  /** Follows {@link #advance}, in dependency order, to bring the node's value up to date. */
  void refresh(Step step) {}
}
