package signalj.bench;

/** The libraries under comparison. Each is made on demand, so a fork loads only its own. */
public enum Peer {
  HAND_WRITTEN,
  SIGNALJ,
  SIGNALJ_GETTERS,
  JAVAFX,
  RXJAVA2,
  RXJAVA3,
  VAADIN,
  COMPOSE;

  Library library() {
    return switch (this) {
      case HAND_WRITTEN -> new HandWritten();
      case SIGNALJ -> new Signalj();
      case SIGNALJ_GETTERS -> new SignaljGetters();
      case JAVAFX -> new JavaFx();
      case RXJAVA2 -> new RxJava2();
      case RXJAVA3 -> new RxJava3();
      case VAADIN -> new Vaadin();
      case COMPOSE -> new Compose();
    };
  }
}
