package signalj.internal.signal;

/** The node of an operator. It keeps a state, of which definitions see a part. */
public interface Stateful {
  /** What a definition sees of a state. */
  Object valueOf(Object state);

  /** Such as {@code fold}. */
  String kind();

  /** The composite in whose definition it stands, or null. */
  Composite host();

  /** Sets that. */
  void setHost(Composite host);
}
