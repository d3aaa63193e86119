package signalj.internal;

/** The handlers that are due in an update, in order, each with its value. */
final class Calls {
  private final Handler[] handlers;
  private final Parcel[] parcels;

  Calls(Step[] steps) {
    int count = 0;
    for (Step step : steps) {
      count += step.handlers.length;
    }
    handlers = new Handler[count];
    parcels = new Parcel[count + 1];
    int next = 0;
    for (Step step : steps) {
      for (Handler handler : step.handlers) {
        handlers[next] = handler;
        parcels[next++] = step.parcel;
      }
    }
  }

  /** Makes all calls, and adds their failures to an earlier one, which may be null. */
  Throwable makeAll(Throwable earlier) {
    Throwable thrown = earlier;
    Parcel value;
    for (int i = 0; (value = parcels[i]) != null; i++) {
      try {
        if (value.deliverable) {
          handlers[i].call(value.type, value.bits, value.reference);
        }
      } catch (Throwable failure) {
        thrown = Failures.combine(thrown, failure);
      }
    }
    return thrown;
  }
}
