package signalj;

/** A handler or effect that keeps running until it is closed, also if this handle is dropped. */
public interface Subscription extends AutoCloseable {
  /** Ends the subscription, also in the middle of an update. Closing it again does nothing. */
  @Override
  void close();
}
