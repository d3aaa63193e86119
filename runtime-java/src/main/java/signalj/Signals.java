package signalj;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Context;
import signalj.internal.graph.Node;
import signalj.internal.inspect.Explanation;
import signalj.internal.inspect.Recording;
import signalj.internal.reflect.Announcement;
import signalj.internal.scope.Scope;
import signalj.internal.signal.Argument;
import signalj.internal.subscribe.Effect;
import signalj.internal.view.Views;

/**
 * Reacts to signals and combines them.
 *
 * <p>A parameter named {@code signal}, {@code first} or {@code second} is a <em>signal
 * argument</em>. A signal field or local binds to that variable of that object. Any other
 * expression becomes a nameless composite and is evaluated again at each update. A method with such
 * a parameter, like {@link #from} and {@link #ref}, throws {@link IllegalStateException} if its
 * caller was not woven.
 *
 * <p>The methods from {@link #or} on are <em>operators</em>, allowed only in a composite's
 * definition or in a signal argument. An operator starts with the constructor or static initializer
 * that holds it, elsewhere where it is written, and sees every later update. One whose input or
 * step throws skips that update.
 */
@SuppressWarnings("DoNotCallSuggester") // The weaver replaces the calls that would throw.
public final class Signals {
  static {
    Recording.install();
  }

  private Signals() {}

  /**
   * Calls a handler at each later update of a signal, on the assigning thread, also when the value
   * is equal. Calls keep their order and never overlap: if the handler is busy on another thread,
   * that thread makes the call. A composite is evaluated once now; if that throws, nothing is
   * subscribed.
   *
   * @param <T> the signal's type
   * @param signal the signal to follow
   * @param handler receives each value
   * @return the handle that ends the subscription
   * @throws IllegalArgumentException if {@code signal} is an expression that reads no signal
   */
  public static <T> Subscription subscribe(T signal, Consumer<? super T> handler) {
    throw notWoven("subscribe");
  }

  /**
   * Like {@link #subscribe(Object, Consumer)}, but hands each call to an executor. The calls are in
   * update order, and never overlap.
   *
   * @param <T> the signal's type
   * @param signal the signal to follow
   * @param on runs the handler
   * @param handler receives each value
   * @return the handle that ends the subscription, also for calls that the executor still holds
   */
  public static <T> Subscription subscribe(T signal, Executor on, Consumer<? super T> handler) {
    throw notWoven("subscribe");
  }

  /**
   * Like {@link #subscribe(Object, Consumer)}, but skips a value equal to the last one delivered,
   * or at first to the present one.
   *
   * @param <T> the signal's type
   * @param signal the signal to follow
   * @param handler receives each different value
   * @return the handle that ends the subscription
   */
  public static <T> Subscription onChange(T signal, Consumer<? super T> handler) {
    throw notWoven("onChange");
  }

  /**
   * Like {@link #onChange(Object, Consumer)}, but hands each call to an executor, in update order.
   *
   * @param <T> the signal's type
   * @param signal the signal to follow
   * @param on runs the handler
   * @param handler receives each different value
   * @return the handle that ends the subscription, also for calls that the executor still holds
   */
  public static <T> Subscription onChange(T signal, Executor on, Consumer<? super T> handler) {
    throw notWoven("onChange");
  }

  /**
   * Publishes each later update of a signal. A subscriber without demand gets the latest value when
   * it next asks. A null value ends the stream with a {@link NullPointerException}.
   *
   * @param <T> the signal's type
   * @param signal the signal to follow
   * @return a publisher that completes when the present scope ends
   */
  public static <T> Flow.Publisher<T> publisher(T signal) {
    throw notWoven("publisher");
  }

  /**
   * Runs code now, and again after each update of a signal that its latest run read. If the first
   * run throws, it does not run again. Each run is a scope, closed before the next.
   *
   * @param body the code to run
   * @return the handle that ends the effect
   */
  public static Subscription effect(Runnable body) {
    return Effect.start(null, body, "an effect");
  }

  /**
   * Like {@link #effect(Runnable)}, but hands every run to an executor, the first included. Updates
   * that come while a run is waiting share it, runs never overlap, and the last run sees the last
   * values. What a run throws goes to the executor, and does not end the effect.
   *
   * @param on runs the code
   * @param body the code to run
   * @return the handle that ends the effect, also for a run that the executor still holds
   */
  public static Subscription effect(Executor on, Runnable body) {
    return Effect.start(Objects.requireNonNull(on, "executor"), body, "an effect");
  }

  /**
   * Runs code, and owns all that this thread subscribes meanwhile: handlers, effects, inner scopes,
   * and the timers, requests and streams of operators. If the code throws, the scope closes.
   *
   * @param body the code to run
   * @return the handle that closes them all, newest first, even if one throws
   */
  public static Subscription scope(Runnable body) {
    return Scope.open(body);
  }

  /**
   * Adds a cleanup to the innermost scope or run of an effect. A run's cleanups come before the
   * next run, or when the effect is closed. What a cleanup reads is no dependency.
   *
   * @param cleanup the code to run
   * @throws IllegalStateException if there is neither, as in a handler
   */
  public static void onClose(Runnable cleanup) {
    Scope.onClose(cleanup);
  }

  /**
   * Hands a source to other code, for reading and writing.
   *
   * @param <T> the source's type
   * @param source a source field, such as {@code order.count}; anything else is a weave error
   * @return a reference to that field of that object
   */
  public static <T> SourceRef<T> ref(T source) {
    throw notWoven("ref");
  }

  /**
   * Counts every source of an object as assigned, in one update. It is for writes that the weaver
   * cannot see, such as those of reflection or a {@code VarHandle}.
   *
   * @param object the object, or a {@link Class} for the static sources
   */
  public static void announce(Object object) {
    Announcement.run(object, null);
  }

  /**
   * Shows a signal's value and kind, what it depends on now with those values, and who observes it.
   * This is no dependency and starts no operator. The text is short, and is for people: its form
   * may change.
   *
   * @param signal the signal to explain, without operators
   * @return a tree of some lines
   */
  public static String explain(Object signal) {
    // A debugger has the node of a local composite in its variable.
    if (signal instanceof Node) {
      return Explanation.explain(Argument.of(signal), null);
    }
    throw new IllegalStateException(
        notWoven("explain").getMessage() + " In a debugger, use Signals.describe.");
  }

  /**
   * Lists an object's signals with the values that reads would give, one per line. Like {@link
   * #explain} it is no dependency, and it also works in code that is not woven, such as a
   * debugger's.
   *
   * @param object the object, or a {@link Class} for the static signals
   * @return lines of the form {@code Class.field = value (kind)}
   */
  public static String describe(Object object) {
    return Explanation.describe(object, null);
  }

  /**
   * Makes this thread's assignments one update, which happens when the outermost batch ends, also
   * by exception. Reads inside see the new values; operators keep their old ones.
   *
   * @param assignments the code to run
   */
  public static void batch(Runnable assignments) {
    Batch.run(assignments);
  }

  /**
   * Reads signals without depending on them.
   *
   * @param <T> the result's type
   * @param read the code to run
   * @return what {@code read} returned
   */
  public static <T> T untracked(Supplier<T> read) {
    return Context.untracked(true, read);
  }

  /**
   * Runs code as a handler runs: its reads are no dependencies, and what it subscribes belongs to
   * no scope.
   *
   * @param <T> the result's type
   * @param work the code to run
   * @return what {@code work} returned
   */
  public static <T> T detached(Supplier<T> work) {
    return Context.untracked(false, work);
  }

  /**
   * Makes a view of the list that some code gives, which runs again whenever a signal that it read
   * is updated. Its edits are the differences. If the code gives a {@link LiveList}, the view
   * follows that edit by edit.
   *
   * <pre>{@code
   * final LiveList<Row> shown = liveList(() -> selected.rows);
   * }</pre>
   *
   * @param <E> the elements' type
   * @param list gives the present list
   * @return the view
   */
  public static <E> LiveList<E> liveList(Supplier<? extends List<? extends E>> list) {
    return new ListView<>(Views.chosen(list));
  }

  /**
   * Starts as {@code first}, then takes the value of whichever is updated.
   *
   * @param <T> the signals' type
   * @param first a signal, which wins if both are updated
   * @param second another signal
   * @return the operator's present value
   */
  public static <T> T or(T first, T second) {
    throw notWoven("or");
  }

  /**
   * Passes on the updates of a signal that happen while a condition holds.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param condition evaluated at the start and at each update, and no dependency
   * @param initial the starting value if the condition is false at the start
   * @return the operator's present value
   */
  public static <T> T when(T signal, boolean condition, T initial) {
    throw notWoven("when");
  }

  /**
   * Gives the value that a signal had before its latest update.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param initial the value until the first update
   * @return the operator's present value
   */
  public static <T> T last(T signal, T initial) {
    throw notWoven("last");
  }

  /**
   * Accumulates the updates of a signal.
   *
   * @param <T> the signal's type
   * @param <A> the result's type
   * @param signal the input
   * @param initial the value until the first update
   * @param step combines the result so far with a value; it may be retried, so it must be pure
   * @return the operator's present value
   */
  public static <T, A> A fold(T signal, A initial, BiFunction<A, ? super T, A> step) {
    throw notWoven("fold");
  }

  /**
   * Adds up the updates of a signal, starting at 0.
   *
   * @param signal the input
   * @return the operator's present value
   */
  public static int sum(int signal) {
    throw notWoven("sum");
  }

  /**
   * Adds up the updates of a signal, starting at 0.
   *
   * @param signal the input
   * @return the operator's present value
   */
  public static long sum(long signal) {
    throw notWoven("sum");
  }

  /**
   * Adds up the updates of a signal, starting at 0.
   *
   * @param signal the input
   * @return the operator's present value
   */
  public static double sum(double signal) {
    throw notWoven("sum");
  }

  /**
   * Gives the mean of the updates of a signal, and NaN until the first.
   *
   * @param signal the input
   * @return the operator's present value
   */
  public static double average(double signal) {
    throw notWoven("average");
  }

  /**
   * Counts the updates of a signal.
   *
   * @param signal the input
   * @return the operator's present value
   */
  public static int count(Object signal) {
    throw notWoven("count");
  }

  /**
   * Follows a publisher: each item is an update. The last item stays when the publisher ends, and
   * an error goes to the thread's uncaught-exception handler.
   *
   * @param <T> the items' type
   * @param publisher the input
   * @param initial the value until the first item
   * @return the operator's present value
   */
  public static <T> T from(Flow.Publisher<? extends T> publisher, T initial) {
    throw notWoven("from");
  }

  /**
   * Starts as a signal, and takes a new value unless that is the same as its own.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param same gets the operator's value and the new one; it may be retried, so it must be pure
   * @return the operator's present value
   */
  public static <T> T distinct(T signal, BiPredicate<? super T, ? super T> same) {
    throw notWoven("distinct");
  }

  /**
   * Starts as a signal, and takes its latest value once it has been quiet for some time.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param quiet how long the input must go without an update
   * @param on runs the operator's updates, and keeps the time if it is a {@link
   *     java.util.concurrent.ScheduledExecutorService}
   * @return the operator's present value
   */
  public static <T> T debounce(T signal, Duration quiet, Executor on) {
    throw notWoven("debounce");
  }

  /**
   * Starts as a signal. It takes a new value at once, then at most one per period, and always the
   * last.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param period the least time between two values
   * @param on runs the operator's updates, and keeps the time if it is a {@link
   *     java.util.concurrent.ScheduledExecutorService}
   * @return the operator's present value
   */
  public static <T> T throttle(T signal, Duration period, Executor on) {
    throw notWoven("throttle");
  }

  /**
   * Makes a request for a signal's value, at first and at each update. Only the newest request
   * counts, and an older one is cancelled if it is a {@link java.util.concurrent.Future} for which
   * nobody else waits.
   *
   * @param <T> the signal's type
   * @param <R> the result's type
   * @param signal the input
   * @param start makes a request; it runs on the assigning thread, so it should not block
   * @param on runs the update that brings the outcome
   * @return the operator's present value
   */
  public static <T, R> AsyncValue<R> load(
      T signal, Function<? super T, ? extends CompletionStage<R>> start, Executor on) {
    throw notWoven("load");
  }

  /**
   * Like {@link #load(Object, Function, Executor)}, but is idle while the signal's value fails a
   * test, as an empty search text might.
   *
   * @param <T> the signal's type
   * @param <R> the result's type
   * @param signal the input
   * @param asks tells whether a value needs a request; it may be retried, so it must be pure
   * @param start makes a request; it runs on the assigning thread, so it should not block
   * @param on runs the update that brings the outcome
   * @return the operator's present value
   */
  public static <T, R> AsyncValue<R> load(
      T signal,
      Predicate<? super T> asks,
      Function<? super T, ? extends CompletionStage<R>> start,
      Executor on) {
    throw notWoven("load");
  }

  /**
   * Gives the last updates of a signal, oldest first. It starts empty.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param length how many it keeps, at least 1
   * @return the operator's present value, a list that never changes
   */
  public static <T> List<T> window(T signal, int length) {
    throw notWoven("window");
  }

  /**
   * Gives the updates of a signal in the last span of time, oldest first. It starts empty.
   *
   * @param <T> the signal's type
   * @param signal the input
   * @param span how long it keeps a value
   * @param on runs the updates in which values leave, and keeps the time if it is a {@link
   *     java.util.concurrent.ScheduledExecutorService}
   * @return the operator's present value, a list that never changes
   */
  public static <T> List<T> window(T signal, Duration span, Executor on) {
    throw notWoven("window");
  }

  /**
   * Folds a list in its order, and follows the list and all that the functions read. One edit, or
   * one element's update, costs O(log n) calls. Unlike other operators it remembers no past, so it
   * is current in a batch, and a read throws for as long as a function does.
   *
   * @param <E> the elements' type
   * @param <R> the result's type
   * @param signal a {@link LiveList}, or a signal that holds any list
   * @param identity the result for an empty list
   * @param each maps an element
   * @param combine joins two results; it must be associative, and must not change them
   * @return the operator's present value
   */
  public static <E, R> R reduce(
      List<E> signal,
      R identity,
      Function<? super E, ? extends R> each,
      BinaryOperator<R> combine) {
    throw notWoven("reduce");
  }

  private static IllegalStateException notWoven(String method) {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    String caller = stack.length > 2 ? stack[2].getClassName() : "its caller";
    return new IllegalStateException(
        String.format(
            "Signals.%s works only in woven code, and %s is not woven. After compiling, run"
                + " `signalj-weave DIR` on the directory that holds the classes.",
            method, caller));
  }
}
