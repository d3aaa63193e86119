package signalj.internal.graph;

/**
 * A dependency. It is always among the inputs of its dependent. While it is attached, it or a weak
 * twin is also among the observers of its input.
 */
class Edge extends Link {
  /** Its input is settled even if the dependent is not going to read it. */
  static final class Named extends Edge {
    Named(Node from, Derived to) {
      super(from, to);
    }
  }

  Edge nextInput;

  Edge(Node from, Derived to) {
    super(from, to);
  }
}
