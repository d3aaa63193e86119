package signalj.bench;

import static signalj.Signals.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import signalj.Subscription;

/** What a program has done before it uses signals that nobody observes. */
public enum History {
  NONE,
  /** An effect on signals of another class has run on the measuring thread, and is still open. */
  EFFECTS,
  /** The same on another object of the measured class, whose accessors have thus seen observers. */
  EFFECTS_ON_CLASS,
  /** Virtual threads have each run an effect and finished. This needs JDK 21 or later. */
  VIRTUAL_THREADS;

  private static final int TIMES = 100_000;

  void happen() throws Exception {
    switch (this) {
      case NONE -> {}
      case EFFECTS -> runEffect(TIMES);
      case EFFECTS_ON_CLASS -> runEffectOnClass();
      case VIRTUAL_THREADS -> runVirtualThreads();
    }
  }

  private static Subscription runEffect(int updates) {
    Signalj.Diamond other = new Signalj.Diamond();
    Sink sink = new Sink();
    Subscription effect = effect(() -> sink.accept(other.sum));
    for (int i = 0; i < updates; i++) {
      other.a = i;
    }
    return effect;
  }

  private static void runEffectOnClass() {
    Unobserved.Woven other = new Unobserved.Woven();
    Sink sink = new Sink();
    effect(() -> sink.accept(other.b));
    for (int i = 0; i < TIMES; i++) {
      other.a = i;
    }
  }

  private static void runVirtualThreads() throws Exception {
    // By reflection, since the benchmarks are compiled for Java 17.
    var threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    List<Future<?>> runs = new ArrayList<>();
    for (int i = 0; i < TIMES; i++) {
      runs.add(threads.submit(() -> runEffect(1).close()));
    }
    threads.shutdown();
    for (Future<?> run : runs) {
      run.get();
    }
  }
}
