package signalj.internal.inspect;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import signalj.internal.collection.Content;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.Source;
import signalj.internal.graph.Tracer;
import signalj.internal.operator.HiddenSource;
import signalj.internal.operator.Operator;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Sameness;
import signalj.internal.signal.Stateful;
import signalj.internal.view.DerivedList;

/** Writes the events that docs/debugging.md lists. */
final class Recorder extends Tracer {
  private static final Object[] UPDATE = {
    long.class, "update", "The number of the update, or 0 outside any"
  };
  private static final Object[] SIGNAL = {String.class, "signal", "The name of the signal"};
  private static final Object[] HOLDER = {
    String.class, "holder", "The class that declares the field"
  };
  private static final Object[] OBJECT = {
    int.class, "object", "The identity hash code of the signal's object, or 0"
  };
  private static final Object[] VALUE = {
    String.class, "value", "The value, if signalj.Values is enabled"
  };
  private static final Object[] UNCHANGED = {
    boolean.class, "unchanged", "Whether it is known to equal the one before"
  };
  private static final Object[] FAILURE = {String.class, "failure", "What was thrown"};

  /** Null if the events cannot be registered. */
  private static final Recorder INSTANCE = register();

  // The parts of a thread's state, which is an array so that it pins no class loader.
  private static final int CAUSE = 0;
  private static final int IS_BUSY = 1;

  private final FlightEvent updates =
      new FlightEvent(
          "Update",
          "An assignment and all that it sets off. The sources of a batch share a number.",
          UPDATE,
          SIGNAL,
          HOLDER,
          OBJECT,
          VALUE,
          UNCHANGED,
          FAILURE,
          new Object[] {
            long.class, "cause", "The update whose handler, timer or request made this one, or 0"
          },
          new Object[] {String.class, "line", "The file and line of the assignment"},
          new Object[] {long.class, "runtime", "Differs between runs, and copies of the runtime"});
  private final FlightEvent evaluations =
      new FlightEvent(
          "Evaluation",
          "An evaluation of a composite, or a step of an operator",
          UPDATE,
          SIGNAL,
          HOLDER,
          OBJECT,
          VALUE,
          UNCHANGED,
          FAILURE,
          new Object[] {
            boolean.class, "read", "Whether a read or a subscription asked for it, and no update"
          });
  private final FlightEvent handlers =
      new FlightEvent(
          "Handler",
          "A call of a handler, or a run of an effect",
          UPDATE,
          new Object[] {String.class, "handler", "Where it was subscribed"},
          VALUE,
          FAILURE);
  private final FlightEvent values =
      new FlightEvent("Values", "Has no events of its own, and adds values to the others");

  private final long runtime = System.nanoTime();

  private final AtomicLong numbers = new AtomicLong();
  private final ThreadLocal<long[]> threads = ThreadLocal.withInitial(() -> new long[2]);

  private final Map<Node, Seen> latest = Collections.synchronizedMap(new WeakHashMap<>());

  private volatile boolean hasLatest;

  private Recorder() throws Throwable {}

  private static Recorder register() {
    try {
      return new Recorder();
    } catch (Throwable failure) {
      System.getLogger("signalj")
          .log(System.Logger.Level.WARNING, "signals cannot be recorded", failure);
      return null;
    }
  }

  static Recorder ifEnabled() {
    Recorder recorder = INSTANCE;
    if (recorder == null) {
      return null;
    } else if (recorder.updates.isEnabled()
        || recorder.evaluations.isEnabled()
        || recorder.handlers.isEnabled()) {
      return recorder.threads.get()[IS_BUSY] == 0 ? recorder : null;
    } else if (recorder.hasLatest) {
      recorder.hasLatest = false;
      recorder.latest.clear();
    }
    return null;
  }

  @Override
  protected long currentUpdate() {
    return threads.get()[CAUSE];
  }

  @Override
  protected void runAs(long cause, Runnable work) {
    long[] thread = threads.get();
    long outer = thread[CAUSE];
    try {
      thread[CAUSE] = cause;
      work.run();
    } finally {
      thread[CAUSE] = outer;
    }
  }

  @Override
  public Step beginEvaluation() {
    Object event = evaluations.begin();
    return event == null ? null : new RecordedStep(event);
  }

  @Override
  public Step beginHandler() {
    Object event = handlers.begin();
    return event == null ? null : new RecordedStep(event);
  }

  @Override
  protected Run newRun() {
    return new RecordedRun();
  }

  private final class RecordedStep implements Step {
    private final Object event;

    RecordedStep(Object event) {
      this.event = event;
    }

    @Override
    public void evaluated(Derived node, Object result, Throwable failure, boolean isRead) {
      evaluations.end(event);
      if (!(node instanceof Composite || node instanceof Stateful || node instanceof DerivedList)) {
        return; // It is a helper of the runtime's, which means nothing to the program.
      }
      Object value = failure == null ? shown(node, result) : Derived.SKIP;
      String text = value != Derived.SKIP && !(node instanceof DerivedList) ? text(value) : null;
      boolean isUnchanged = failure == null;
      if (failure != null) {
        latest.remove(node);
      } else if (value != Derived.SKIP && !(isRead && Contexts.current().isInBatch())) {
        // The batch's update has yet to bring that value.
        isUnchanged = repeats(node, value, text);
      }
      Identity who = Identity.of(node);
      evaluations.commit(
          event,
          currentUpdate(),
          who.name,
          who.holder,
          System.identityHashCode(who.object),
          text,
          isUnchanged && !isRead,
          text(failure),
          isRead);
    }

    private Object shown(Derived node, Object result) {
      if (node instanceof Operator) {
        return ((Operator) node).shown(result);
      }
      return node instanceof Stateful ? ((Stateful) node).valueOf(result) : result;
    }

    @Override
    public void called(String site, Object value, Throwable failure) {
      handlers.end(event);
      handlers.commit(
          event, currentUpdate(), site, value == Derived.SKIP ? null : text(value), text(failure));
    }
  }

  private final class RecordedRun implements Run {
    private final long[] thread = threads.get();
    private final long cause = thread[CAUSE];

    /** By source, in the order of assignment. A collection has several sources, and one entry. */
    private final IdentityHashMap<Object, Assignment> assignments = new IdentityHashMap<>(2);

    private final List<Assignment> inOrder = new ArrayList<>();
    private long number;

    @Override
    public void add(Source source, Object value) {
      if (updates.isEnabled()) {
        boolean isEdit = source instanceof Content.Aspect;
        Assignment latestOne = assignments.get(isEdit ? source.owner : source);
        if (latestOne == null) {
          latestOne = new Assignment(source);
          assignments.put(isEdit ? source.owner : source, latestOne);
          inOrder.add(latestOne);
        }
        boolean isHidden =
            source instanceof HiddenSource && !((HiddenSource) source).hasPlainValues;
        latestOne.value = isEdit || isHidden ? Derived.SKIP : value;
        latestOne.text = isEdit || isHidden ? null : text(value);
        latestOne.line = assigningLine();
      }
    }

    /** An edit is announced before it is made, and always within a batch. */
    @Override
    public void endBatch() {
      for (Assignment each : inOrder) {
        if (each.source instanceof Content.Aspect) {
          each.text = text(each.source.owner);
        }
      }
    }

    @Override
    public void begin() {
      number = numbers.incrementAndGet();
      for (Assignment each : inOrder) {
        each.event = updates.begin();
        each.isUnchanged =
            each.value != Derived.SKIP && repeats(each.source, each.value, each.text);
      }
      thread[CAUSE] = number;
    }

    @Override
    public void end(Throwable failure) {
      thread[CAUSE] = cause;
      for (Assignment each : inOrder) {
        if (each.event != null) {
          updates.end(each.event);
          Identity who = Identity.of(each.source);
          updates.commit(
              each.event,
              number,
              who.name,
              who.holder,
              System.identityHashCode(who.object),
              each.text,
              each.isUnchanged,
              text(failure),
              cause,
              each.line,
              runtime);
        }
      }
    }
  }

  /** The last assignment of a source in an update. */
  private static final class Assignment {
    final Source source;
    Object value;
    String text;
    String line;
    boolean isUnchanged;
    Object event;

    Assignment(Source source) {
      this.source = source;
    }
  }

  /** The innermost frame of the program's own, as a path from the source root and a line. */
  private static String assigningLine() {
    Optional<StackWalker.StackFrame> found =
        StackWalker.getInstance().walk(frames -> frames.filter(Recorder::isOfProgram).findFirst());
    if (found.isEmpty()) {
      return null;
    }
    StackTraceElement frame = found.get().toStackTraceElement();
    String type = frame.getClassName();
    return frame.getFileName() == null || frame.getLineNumber() <= 0
        ? type + "." + frame.getMethodName()
        : type.substring(0, type.lastIndexOf('.') + 1).replace('.', '/')
            + frame.getFileName()
            + ":"
            + frame.getLineNumber();
  }

  private static boolean isOfProgram(StackWalker.StackFrame frame) {
    String type = frame.getClassName();
    if (type.startsWith("java.")
        || type.startsWith("signalj.internal.")
        || type.startsWith("signalj.abi.")
        || (type.startsWith("signalj.") && type.lastIndexOf('.') == "signalj".length())) {
      return false;
    }
    String method = frame.getMethodName();
    return !method.startsWith("signalj$set$")
        && !method.startsWith("signalj$ref$")
        && !method.startsWith("access$");
  }

  private String text(Object value) {
    return !values.isEnabled()
        ? null
        : Sameness.isPlain(value) ? ValueText.of(value) : apart(() -> ValueText.of(value));
  }

  /** A message may hold values. */
  private String text(Throwable failure) {
    return failure == null
        ? null
        : values.isEnabled()
            ? apart(() -> ValueText.ofFailure(failure))
            : failure.getClass().getName();
  }

  /**
   * What is kept of a value, to tell whether the next one differs without running the program's
   * code.
   */
  private static final class Seen {
    final Object plain;
    final WeakReference<Object> other;
    final String text;

    Seen(Object value, String text) {
      boolean isPlain = Sameness.isPlain(value) || value instanceof Enum;
      this.plain = isPlain ? value : null;
      this.other = isPlain ? null : new WeakReference<>(value);
      this.text = text;
    }
  }

  /** The text is null unless values are recorded. */
  private boolean repeats(Node node, Object value, String text) {
    if (!hasLatest) {
      hasLatest = true;
    }
    Seen now = new Seen(value, text);
    Seen before = latest.put(node, now);
    if (before == null || before.other == null || now.other == null) {
      return before != null && before.other == now.other && Objects.equals(before.plain, now.plain);
    } else if (before.other.get() == value) {
      // A source gets its own object again to say that this has changed within.
      return !(node instanceof Source) && Objects.equals(before.text, text);
    }
    return text != null && !ValueText.isCut(text) && text.equals(before.text);
  }

  /**
   * Runs the program's {@code toString}, so that it shows neither in the network nor in the
   * recording.
   */
  private String apart(Supplier<String> userCode) {
    long[] thread = threads.get();
    try {
      thread[IS_BUSY] = 1;
      return Inspection.run(false, unused -> userCode.get());
    } catch (Throwable failure) {
      return "<unknown>";
    } finally {
      thread[IS_BUSY] = 0;
    }
  }
}
