package signalj.internal.subscribe;

import java.util.Objects;
import java.util.concurrent.Flow;
import signalj.internal.signal.Argument;

/** A signal's updates as a hot stream. */
public final class SignalPublisher implements Flow.Publisher<Object> {
  private final Argument signal;

  /** Makes a publisher, which follows the signal only while it has subscribers. */
  public SignalPublisher(Argument signal) {
    this.signal = signal;
  }

  @Override
  public void subscribe(Flow.Subscriber<? super Object> subscriber) {
    new Delivery(Objects.requireNonNull(subscriber, "subscriber"), signal.node.name).start(signal);
  }
}
