package sensor;

import static signalj.Signals.last;
import static signalj.Signals.publisher;
import static signalj.Signals.when;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import org.reactivestreams.FlowAdapters;
import signalj.Signal;
import signalj.Signals;

/** Takes a thermometer's stream from RxJava, and gives back a stream of commands for a vent. */
public final class Greenhouse {
  @Signal final double reading;
  @Signal final double plausible;
  @Signal final double smoothed;
  @Signal double limit = 28;
  @Signal final boolean tooHot;

  Greenhouse(Flowable<Double> thermometer) {
    reading = Signals.from(FlowAdapters.toFlowPublisher(thermometer), 20.0);
    plausible = when(reading, reading < 80, 20.0);
    smoothed = (plausible + last(plausible, 20.0)) / 2;
    tooHot = smoothed > limit;
  }

  Flowable<String> commands() {
    return Flowable.fromPublisher(FlowAdapters.toPublisher(publisher(tooHot)))
        .distinctUntilChanged()
        .map(hot -> hot ? "open the vent" : "close the vent");
  }

  public static void main(String[] args) {
    PublishProcessor<Double> thermometer = PublishProcessor.create();
    Greenhouse house = new Greenhouse(thermometer);
    Disposable vent = house.commands().subscribe(command -> System.out.println("  " + command));
    for (double celsius : new double[] {24, 999, 29, 31}) {
      System.out.println("reading " + celsius);
      thermometer.onNext(celsius);
    }
    System.out.println("limit raised");
    house.limit = 35;
    vent.dispose();
  }
}
