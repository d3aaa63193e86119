package signalj.internal.graph;

import signalj.internal.call.Calls;

/** What an assignment may do, and sets off, if it is made in a definition or deep in an update. */
final class Admission {
  private Admission() {}

  static boolean isNeeded(Context context) {
    return context.depth != 0 || context.level >= Calls.MAX_NESTING || context.runaway != null;
  }

  static void assign(Context context, Source source, long bits, Object reference, Object store) {
    // It may only seem to be a definition's, since a class that is not woven does not tell.
    if (isOutOfBounds(context, source) && Initializer.runsWithin(1)) {
      Initializer.hide(
          () -> {
            assign(context, source, bits, reference, store);
            return null;
          });
      return;
    }
    RuntimeException refusal = check(context, source, store == Source.STORED);
    context.assign(source, bits, reference, store);
    if (refusal != null) {
      throw refusal;
    }
  }

  private static boolean isOutOfBounds(Context context, Source source) {
    return context.depth != context.hiddenDepth
        && source.isObserved()
        && (context.newlyObserved == null || !context.newlyObserved.contains(source));
  }

  /**
   * Throws if it is not allowed. If the value is stored already, those who follow the source must
   * still learn of it, so the exception is given instead.
   */
  private static RuntimeException check(Context context, Source source, boolean isStored) {
    RuntimeException refusal = null;
    boolean isRunaway = isRunaway(context, source);
    if (isRunaway) {
      refusal = Calls.runaway(source.name);
    } else if (isOutOfBounds(context, source)) {
      refusal =
          new IllegalStateException(
              "a definition assigned " + source.name + ", which has handlers or dependents");
    }
    if (refusal != null && !isStored) {
      throw refusal;
    } else if (isRunaway) {
      (context.isBatching() ? context.batch.update : context.nextUpdate()).isMuted = true;
    }
    if (context.reader != null) {
      context.reader.assigning();
    }
    if (context.depth == context.hiddenDepth
        && context.hold.evaluations != null
        && source.network() == context.hold.network) {
      // A static initializer changes what they may have read, and must end before they start again.
      context.pass.abandon();
      context.nextUpdate().isPutOff = !context.isBatching();
    }
    return refusal;
  }

  /** Once it is, it stays so, or each level's other handlers would climb back to the limit. */
  private static boolean isRunaway(Context context, Source source) {
    if (context.level < Calls.MAX_NESTING && context.runaway != source) {
      return false;
    }
    int nesting = 0;
    for (int i = 0; i < context.level; i++) {
      nesting +=
          context.updates[i].source == source && context.updates[i] != openBatch(context) ? 1 : 0;
    }
    if (nesting >= Calls.MAX_NESTING) {
      context.runaway = source;
    } else if (nesting == 0 && context.runaway == source) {
      context.runaway = null;
    }
    return context.runaway == source;
  }

  private static Update openBatch(Context context) {
    return context.isBatching() ? context.batch.update : null;
  }
}
