package signalj.internal;

/** A static initializer in progress, and what it hides of the thread's context until it ends. */
public final class Initializer {
  private final Initializer outer;
  private final Batch batch;
  private final Starts starts;
  private final int mode;
  private final int hiddenDepth;
  private final int base;
  private final int floor;
  private final int ticket;
  private final boolean gated;

  private Initializer(Context context) {
    outer = context.initializer;
    batch = context.batch;
    starts = context.starts;
    mode = context.mode;
    hiddenDepth = context.hiddenDepth;
    base = context.base;
    floor = context.floor;
    ticket = context.ticket;
    gated = context.gated;
  }

  /** Hides the definitions and effects that are in progress on this thread. */
  public static void begin() {
    Context context = Contexts.active();
    if (context == null || context.uses == 0) {
      return;
    }
    Initializer hidden = new Initializer(context);
    int floor = context.visits.size();
    Batch batch = context.batch == null ? null : context.batch.outsideDefinitions();
    Starts starts = new Starts();
    context.takeTicket();
    context.setMode(Context.IGNORING);
    context.initializer = hidden;
    context.batch = batch;
    context.starts = starts;
    context.hiddenDepth = context.depth;
    context.base = Context.NO_PASS;
    context.floor = floor;
    context.gated = false;
  }

  /** Brings them back. */
  public static void end() {
    Context context = Contexts.active();
    Initializer hidden = context == null ? null : context.initializer;
    if (hidden == null) {
      return;
    }
    context.setMode(hidden.mode);
    context.initializer = hidden.outer;
    context.batch = hidden.batch;
    context.starts = hidden.starts;
    context.hiddenDepth = hidden.hiddenDepth;
    context.base = hidden.base;
    context.floor = hidden.floor;
    context.ticket = hidden.ticket;
    context.gated = hidden.gated;
  }
}
