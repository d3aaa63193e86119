package signalj.internal;

/** Collects the signals that a definition or an effect reads. */
interface Reader {
  /** Comes before the value is read. */
  void read(Node node);
}
