package signalj.bench;

import java.util.function.IntConsumer;

/** The networks under comparison, each also at ten times its size. A name ends in the size. */
public enum Shape {
  HANDLER_1,
  HANDLER_10,
  DIAMOND_1,
  DIAMOND_10,
  CHAIN_100,
  CHAIN_1000,
  FAN_OUT_1000,
  FAN_OUT_10000,
  LAYERS_1000,
  LAYERS_10000,
  SWITCH_1,
  SWITCH_10,
  SWITCH_100,
  WIDE_100,
  WIDE_1000,
  DEEP_20,
  DEEP_200,
  SUBSCRIBE_SOURCE_1,
  SUBSCRIBE_SOURCE_10,
  SUBSCRIBE_SUM_1,
  SUBSCRIBE_SUM_10;

  IntConsumer build(Library library, Sink sink) {
    int size = Integer.parseInt(name().substring(name().lastIndexOf('_') + 1));
    return switch (this) {
      case HANDLER_1, HANDLER_10 -> library.handler(size, sink);
      case DIAMOND_1, DIAMOND_10 -> library.diamond(size, sink);
      case CHAIN_100, CHAIN_1000 -> library.chain(size, sink);
      case FAN_OUT_1000, FAN_OUT_10000 -> library.fanOut(size, sink);
      case LAYERS_1000, LAYERS_10000 -> library.layers(size, sink);
      case SWITCH_1, SWITCH_10, SWITCH_100 -> library.switching(size, sink);
      case WIDE_100, WIDE_1000 -> library.caches(Grid.wide(size), sink);
      case DEEP_20, DEEP_200 -> library.caches(Grid.deep(size), sink);
      case SUBSCRIBE_SOURCE_1, SUBSCRIBE_SOURCE_10 -> library.subscribeToSource(size, sink);
      case SUBSCRIBE_SUM_1, SUBSCRIBE_SUM_10 -> library.subscribeToSum(size, sink);
    };
  }
}
