package signalj.bench;

import java.util.function.IntConsumer;

/** The networks under comparison, each large one also at ten times its size. */
public enum Shape {
  HANDLER,
  DIAMOND,
  CHAIN_100,
  CHAIN_1000,
  FAN_OUT_1000,
  FAN_OUT_10000,
  LAYERS_1000,
  LAYERS_10000,
  SWITCH_1,
  SWITCH_10;

  IntConsumer build(Library library, Sink sink) {
    return switch (this) {
      case HANDLER -> library.handler(sink);
      case DIAMOND -> library.diamond(sink);
      case CHAIN_100, CHAIN_1000 -> library.chain(size(), sink);
      case FAN_OUT_1000, FAN_OUT_10000 -> library.fanOut(size(), sink);
      case LAYERS_1000, LAYERS_10000 -> library.layers(size(), sink);
      case SWITCH_1, SWITCH_10 -> library.switching(size(), sink);
    };
  }

  private int size() {
    return Integer.parseInt(name().substring(name().lastIndexOf('_') + 1));
  }
}
