package signalj.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import signalj.SignalList;

/** Goes once over a list that nobody observes. */
@State(Scope.Thread)
public class Lists {
  @Param({"SIGNALJ", "SYNCHRONIZED"})
  public String peer;

  @Param({"10000", "100000", "1000000"})
  public int size;

  private Integer[] numbers;
  private List<Integer> full;

  @Setup
  public void build() {
    numbers = IntStream.range(0, size).boxed().toArray(Integer[]::new);
    full = add();
  }

  @Benchmark
  public List<Integer> add() {
    List<Integer> list =
        peer.equals("SIGNALJ")
            ? new SignalList<>()
            : Collections.synchronizedList(new ArrayList<>());
    for (Integer number : numbers) {
      list.add(number);
    }
    return list;
  }

  @Benchmark
  public long get() {
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += full.get(i);
    }
    return total;
  }

  @Benchmark
  public long iterate() {
    long total = 0;
    for (int number : full) {
      total += number;
    }
    return total;
  }
}
