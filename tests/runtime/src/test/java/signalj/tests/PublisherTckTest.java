package signalj.tests;

import static signalj.Signals.publisher;

import java.util.concurrent.Flow;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import signalj.Signal;

/**
 * The Reactive Streams TCK. It needs a publisher of a given number of items, and a signal is hot
 * and never ends. So the harness assigns the signal once per item, and completes the stream itself
 * after the last. Demand, ordering, cancellation and errors are the real publisher's.
 */
public class PublisherTckTest extends FlowPublisherVerification<Long> {
  public PublisherTckTest() {
    super(new TestEnvironment(1000, 50), 1000);
  }

  static final class Counter {
    @Signal long value;
    @Signal long broken = 1 / value;
  }

  @Override
  public Flow.Publisher<Long> createFlowPublisher(long items) {
    return subscriber -> {
      Counter counter = new Counter();
      publisher(counter.value)
          .subscribe(subscriber == null ? null : new Driver(counter, items, subscriber));
    };
  }

  @Override
  public Flow.Publisher<Long> createFailedFlowPublisher() {
    return publisher(new Counter().broken);
  }

  /** Passes every call on, and makes the next update when the last has been delivered. */
  private static final class Driver implements Flow.Subscriber<Long> {
    private final Counter counter;
    private final long items;
    private final Flow.Subscriber<? super Long> subscriber;
    private Flow.Subscription subscription;

    Driver(Counter counter, long items, Flow.Subscriber<? super Long> subscriber) {
      this.counter = counter;
      this.items = items;
      this.subscriber = subscriber;
    }

    @Override
    public void onSubscribe(Flow.Subscription real) {
      subscription = real;
      // The subscriber gets the real subscription, so nothing stands between it and the rules.
      subscriber.onSubscribe(real);
      advance();
    }

    @Override
    public void onNext(Long item) {
      subscriber.onNext(item);
      advance();
    }

    /** The publisher keeps this one update until there is demand for it. */
    private void advance() {
      if (counter.value < items) {
        counter.value++;
      } else {
        subscription.cancel();
        subscriber.onComplete();
      }
    }

    @Override
    public void onError(Throwable failure) {
      subscriber.onError(failure);
    }

    @Override
    public void onComplete() {
      throw new AssertionError("a signal never completes");
    }
  }
}
