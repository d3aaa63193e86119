package signalj.internal.operator;

import signalj.internal.graph.Tracer;

/** A value on its way through an executor, with a number by which a late one is known. */
final class Numbered {
  final long number;
  final Object value;

  /** The update that has sent it, for a recording. */
  private final long cause = Tracer.cause();

  Numbered(long number, Object value) {
    this.number = number;
    this.value = value;
  }

  void sendTo(HiddenSource source) {
    Tracer.runFor(cause, () -> source.send(this));
  }
}
