package signalj.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Changes one row of a {@link Table}, or its filter. Afterwards it checks what that shows. */
@State(Scope.Thread)
public class Tables {
  @Param({"SIGNALJ", "JAVAFX", "GLAZED"})
  public String peer;

  @Param({"10000", "100000", "1000000"})
  public int size;

  private final SplittableRandom random = new SplittableRandom(1);
  private int[] values;
  private int limit = Table.RANGE / 2;
  private boolean isWhole;
  private Table table;

  @Setup
  public void build(BenchmarkParams benchmark) {
    isWhole = benchmark.getBenchmark().endsWith("row");
    values = random.ints(size, 0, Table.RANGE).toArray();
    table = Table.Maker.valueOf(peer).make(values, isWhole);
  }

  @Benchmark
  public void row() {
    int row = random.nextInt(size);
    values[row] = random.nextInt(Table.RANGE);
    table.set(row, values[row]);
  }

  /** A tenth of the rows come or go. */
  @Benchmark
  public void filter() {
    limit = limit == Table.RANGE / 2 ? Table.RANGE * 6 / 10 : Table.RANGE / 2;
    table.limit(limit);
  }

  @TearDown
  public void check() {
    int[] shown = Arrays.stream(values).filter(value -> value < limit).toArray();
    if (isWhole) {
      Arrays.sort(shown);
    }
    if (!Arrays.stream(shown).boxed().toList().equals(table.shown())
        || (isWhole && table.total() != Arrays.stream(shown).asLongStream().sum())) {
      throw new IllegalStateException(peer + " shows a wrong table");
    }
  }
}
