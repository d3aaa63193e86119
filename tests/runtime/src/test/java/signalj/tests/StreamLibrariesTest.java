package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reactivestreams.FlowAdapters.toFlowPublisher;
import static org.reactivestreams.FlowAdapters.toPublisher;
import static signalj.Signals.publisher;
import static signalj.Signals.subscribe;
import static signalj.Signals.sum;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import signalj.Signal;
import signalj.Signals;

class StreamLibrariesTest {
  /** Takes readings from one stream and offers their running total as another. */
  static final class Meter {
    @Signal final int reading;
    @Signal final int total;

    Meter(Flow.Publisher<Integer> readings) {
      reading = Signals.from(readings, 0);
      total = sum(reading);
    }
  }

  @Test
  void rxJava2BothWays() {
    var readings = io.reactivex.processors.PublishProcessor.<Integer>create();
    Meter meter = new Meter(toFlowPublisher(readings));
    var totals =
        io.reactivex.Flowable.fromPublisher(toPublisher(publisher(meter.total))).take(2).test();
    List.of(1, 2, 3).forEach(readings::onNext);
    totals.assertResult(1, 3);
    assertEquals(6, meter.total);
  }

  @Test
  void rxJava3BothWaysWithBackpressure() {
    PublishProcessor<Integer> readings = PublishProcessor.create();
    Meter meter = new Meter(toFlowPublisher(readings));
    var totals = Flowable.fromPublisher(toPublisher(publisher(meter.total))).test(1);
    List.of(1, 2, 3).forEach(readings::onNext);
    readings.onComplete();
    totals.requestMore(5).assertValuesOnly(1, 6);
    assertEquals(3, meter.reading);
  }

  @Test
  void reactorBothWays() {
    Sinks.Many<Integer> readings = Sinks.many().unicast().onBackpressureBuffer();
    Meter meter = new Meter(JdkFlowAdapter.publisherToFlowPublisher(readings.asFlux()));
    Flux<Integer> totals =
        JdkFlowAdapter.flowPublisherToFlux(publisher(meter.total)).take(3).replay().autoConnect(0);
    List.of(1, 2, 3).forEach(reading -> readings.tryEmitNext(reading).orThrow());
    assertEquals(List.of(1, 3, 6), totals.collectList().block(Duration.ofSeconds(30)));
  }

  @Test
  void itemsSentOnSubscriptionAreUpdates() {
    assertEquals(10, new Meter(toFlowPublisher(Flowable.range(1, 4))).total);
  }

  @Test
  void itemsFromAnotherThreadAllCount() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    Meter meter =
        new Meter(
            toFlowPublisher(
                Flowable.range(1, 10_000)
                    .subscribeOn(Schedulers.io())
                    .doOnComplete(done::countDown)));
    assertTrue(done.await(30, TimeUnit.SECONDS));
    assertEquals(50_005_000, meter.total);
  }

  @Test
  void publisherKeepsOnlySubscribedObjectsAlive() {
    PublishProcessor<Integer> abandoned = PublishProcessor.create();
    PublishProcessor<Integer> followed = PublishProcessor.create();
    List<Integer> seen = new ArrayList<>();
    WeakReference<Meter> garbage = new WeakReference<>(new Meter(toFlowPublisher(abandoned)));
    subscribe(new Meter(toFlowPublisher(followed)).total, seen::add);
    for (int i = 0; i < 10 && garbage.get() != null; i++) {
      System.gc();
    }
    abandoned.onNext(1);
    followed.onNext(2);
    assertFalse(abandoned.hasSubscribers());
    assertEquals(List.of(2), seen);
  }
}
