package signalj.bench;

import io.reactivex.Observable;
import io.reactivex.disposables.CompositeDisposable;
import io.reactivex.subjects.BehaviorSubject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The code of {@link RxJava3} for RxJava 2, which shares no type with it. */
final class RxJava2 implements Library {
  private final CompositeDisposable subscriptions = new CompositeDisposable();
  private final BehaviorSubject<Integer> input = BehaviorSubject.createDefault(0);

  private IntConsumer listen(Observable<Integer> observed, Sink sink) {
    subscriptions.add(observed.subscribe(sink::accept));
    return input::onNext;
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(input, sink);
    }
    return input::onNext;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(
          Observable.combineLatest(input.map(a -> a + 1), input.map(a -> a * 2), Integer::sum),
          sink);
    }
    return input::onNext;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    Observable<Integer> last = input;
    for (int i = 0; i < size; i++) {
      last = last.map(before -> before + 1);
    }
    return listen(last, sink);
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      int step = i;
      listen(input.map(value -> value + step), sink);
    }
    return input::onNext;
  }

  /** combineLatest would emit once per path. zip is right because each update reaches each cell. */
  @Override
  public IntConsumer layers(int size, Sink sink) {
    Observable<Integer> later = input.skip(1);
    List<Observable<Integer>> last =
        List.of(later, later.map(v -> v + 1), later.map(v -> v + 2), later.map(v -> v + 3));
    for (int i = 0; i < size; i++) {
      last =
          List.of(
              last.get(1).map(b -> b),
              last.get(0).zipWith(last.get(2), (a, c) -> a - c).share(),
              last.get(1).zipWith(last.get(3), Integer::sum).share(),
              last.get(2).map(c -> c));
    }
    return listen(
        Observable.zip(
            last.get(0), last.get(1), last.get(2), last.get(3), (a, b, c, d) -> a + b + c + d),
        sink);
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    List<Observable<Integer>> tabs = new ArrayList<>();
    for (int i = 0; i < TABS; i++) {
      tabs.add(BehaviorSubject.createDefault(Library.tabValue(i)));
    }
    for (int i = 0; i < size; i++) {
      listen(input.switchMap(tab -> tabs.get(tab & (TABS - 1))), sink);
    }
    return input::onNext;
  }
}
