package signalj.bench;

import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One update of one network. Each thread has a network of its own. */
@State(Scope.Thread)
public class Updates {
  @Param public Peer peer;
  @Param public Shape shape;

  private Library library;
  private IntConsumer source;
  private int value;

  @Setup
  public void build() {
    library = peer.library();
    source = shape.build(library, new Sink());
  }

  @Benchmark
  public void update() {
    source.accept(++value);
  }
}
