package signalj.bench;

import static signalj.Signals.effect;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import signalj.SignalMap;

/** Changes one key after another of a map that has an effect on each. */
@State(Scope.Thread)
public class Keys {
  @Param({"10000", "100000", "1000000"})
  public int size;

  private final SignalMap<Integer, Integer> map = new SignalMap<>();
  private final Sink sink = new Sink();
  private int count;

  @Setup
  public void build() {
    for (int i = 0; i < size; i++) {
      Integer key = i;
      map.put(key, -1);
      effect(() -> sink.accept(map.get(key)));
    }
  }

  @Benchmark
  public void key() {
    count = (count + 1) & Integer.MAX_VALUE;
    map.put(count % size, count);
  }
}
