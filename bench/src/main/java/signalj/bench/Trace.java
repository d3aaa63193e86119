package signalj.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** What the handlers of a network got in its first updates, and the evaluations per update. */
record Trace(List<Update> updates, double evaluations) {
  /** Twice round the sources of the widest grid. */
  private static final int UPDATES = 32;

  record Update(long calls, int total, int last) {}

  static Trace of(Library library, Shape shape) {
    Sink sink = new Sink();
    IntConsumer network = shape.build(library, sink);
    sink.evaluations = 0;
    List<Update> updates = new ArrayList<>();
    for (int value = 1; value <= UPDATES; value++) {
      // Before the first update too, since some libraries call a handler when it subscribes.
      sink.calls = 0;
      sink.total = 0;
      network.accept(value);
      updates.add(new Update(sink.calls, (int) sink.total, sink.last));
    }
    return new Trace(updates, (double) sink.evaluations / UPDATES);
  }

  /** The form in which a peer outside the JVM reports its calls. */
  String calls() {
    return updates.stream().map(u -> u.calls() + ":" + u.total()).collect(Collectors.joining(","));
  }
}
