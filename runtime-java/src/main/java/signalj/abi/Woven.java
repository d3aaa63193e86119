package signalj.abi;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import signalj.Signals;
import signalj.SourceRef;
import signalj.Subscription;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Initializer;
import signalj.internal.graph.Node;
import signalj.internal.graph.Source;
import signalj.internal.inspect.Explanation;
import signalj.internal.inspect.Identity;
import signalj.internal.operator.Load;
import signalj.internal.operator.Operators;
import signalj.internal.operator.Timed;
import signalj.internal.operator.Window;
import signalj.internal.reflect.Announcement;
import signalj.internal.reflect.Declarations;
import signalj.internal.signal.Argument;
import signalj.internal.signal.Composite;
import signalj.internal.signal.Construction;
import signalj.internal.signal.DistinctField;
import signalj.internal.signal.Holders;
import signalj.internal.signal.Local;
import signalj.internal.signal.Proxies;
import signalj.internal.signal.Reference;
import signalj.internal.signal.Starts;
import signalj.internal.subscribe.Effect;
import signalj.internal.subscribe.SignalPublisher;
import signalj.internal.subscribe.Subscriptions;
import signalj.internal.view.Reduction;

/**
 * The entry points of woven code.
 *
 * <p>A <em>node</em> is the runtime's object for one signal of one owner, and a <em>handle</em> is
 * what stands for a signal argument. Both are typed {@code Object}, so that woven classes name no
 * other class of the runtime.
 */
@SuppressWarnings("overloads") // Only woven code calls these, and by descriptor.
public final class Woven {
  private static final int FORMAT = 3;

  static {
    // This installs the recording too, and a debugger can call only a class that is loaded.
    try {
      Class.forName(Signals.class.getName());
    } catch (ClassNotFoundException missing) {
      throw new LinkageError("the signalj runtime has lost a class", missing);
    }
  }

  private Woven() {}

  /**
   * Tells whether a read on this thread must be reported.
   *
   * @return whether to call {@link #read}
   */
  public static boolean tracking() {
    return Contexts.mayBeTracking();
  }

  /**
   * Reports a read of a source. It comes before the load of the field.
   *
   * @param node a signal's node
   */
  public static void read(Object node) {
    ((Source) node).report();
  }

  /**
   * Tells whether an object has a node of its own. A clone starts with the original's.
   *
   * @param slot the content of a field that holds a node
   * @param owner the object that has the field, or null if there is none
   * @return whether {@code slot} is a node of {@code owner}
   */
  public static boolean owns(Object slot, Object owner) {
    return slot != null && ((Node) slot).owner == owner;
  }

  /**
   * Gives the monitor under which a new node is stored in its field.
   *
   * @param owner the object that has the field, or null if there is none
   * @return a monitor that user code cannot hold
   */
  public static Object lock(Object owner) {
    return Holders.lock(owner);
  }

  /**
   * Makes the node of a source field.
   *
   * @param format the woven format of the caller
   * @param owner the object that has the field, or null if there is none
   * @param name how messages name the signal
   * @param type the value's descriptor letter, {@code L} for a reference
   * @return the node
   */
  public static Object source(int format, Object owner, String name, char type) {
    requireFormat(format, name);
    Node node = new Source(owner, name, type, Proxies.flag(owner, name));
    return owner == null ? Declarations.noteStatic(node, callers().getCallerClass()) : node;
  }

  /**
   * Makes the node of a composite.
   *
   * @param format the woven format of the caller
   * @param owner the object that has the field, or null if there is none
   * @param name how messages name the signal
   * @param type the value's descriptor letter, {@code L} for a reference
   * @param flags 1 cached, 2 fixed, 4 inlined, 8 with operators, 16 nameless, 64 distinct, 128
   *     never blocks; 32 is ignored
   * @param definition a {@code ToLongFunction}, {@code ToDoubleFunction} or {@code Function} of the
   *     owner
   * @param inputs a {@code Function} from the owner to the handles of the operators, then of the
   *     signals that the definition names, and last a null if it may read others although it is
   *     fixed; or null
   * @return the node
   */
  public static Object composite(
      int format,
      Object owner,
      String name,
      char type,
      int flags,
      Object definition,
      Object inputs) {
    requireFormat(format, name);
    Node node = Composite.of(owner, name, type, flags, definition, inputs);
    return owner == null && !node.is(Composite.NAMELESS)
        ? Declarations.noteStatic(node, callers().getCallerClass())
        : node;
  }

  /**
   * Makes the node of a local source, which holds the value.
   *
   * @param format the woven format of the caller
   * @param name how messages name the signal
   * @param type the value's descriptor letter, {@code L} for a reference
   * @return the node
   */
  public static Object local(int format, String name, char type) {
    requireFormat(format, name);
    return new Local(name, type, false);
  }

  /**
   * Makes the node of a distinct local source.
   *
   * @param format the woven format of the caller
   * @param name how messages name the signal
   * @param type {@code L}, since its values are boxed
   * @return the node
   */
  public static Object distinctLocal(int format, String name, char type) {
    requireFormat(format, name);
    return new Local(name, type, true);
  }

  /**
   * Makes the node of a distinct source field.
   *
   * @param format the woven format of the caller
   * @param owner the object that has the field, or null if there is none
   * @param name how messages name the signal
   * @param type the value's descriptor letter, {@code L} for a reference
   * @param load gives the boxed content of the field, whatever its argument, and reports no read
   * @param store puts its argument in the field. Once there is a node, {@code assigned} does that
   * @return the node
   */
  public static Object distinctSource(
      int format,
      Object owner,
      String name,
      char type,
      Function<Object, Object> load,
      Function<Object, Object> store) {
    requireFormat(format, name);
    Node node = new DistinctField(owner, name, type, load, store);
    return owner == null ? Declarations.noteStatic(node, callers().getCallerClass()) : node;
  }

  /**
   * Makes the node of a local composite.
   *
   * @param expression the node of a nameless composite
   * @param name how messages name the signal
   * @param cached whether it keeps its value
   * @return the node
   */
  public static Object declare(Object expression, String name, boolean cached) {
    return ((Composite) expression).named(name, cached ? 1 : 0);
  }

  /**
   * Makes the node of a local composite.
   *
   * @param expression the node of a nameless composite
   * @param name how messages name the signal
   * @param flags 1 cached, 64 distinct
   * @return the node
   */
  public static Object declare(Object expression, String name, int flags) {
    return ((Composite) expression).named(name, flags);
  }

  /**
   * Finds the node of an interface's signal, which no field can hold.
   *
   * @param holder the interface that declares the signal
   * @param name how messages name the signal
   * @return the node, or null
   */
  public static Object held(Class<?> holder, String name) {
    return Holders.nodes(holder).get(name);
  }

  /**
   * Stores the node of an interface's signal, unless it has one.
   *
   * @param holder the interface that declares the signal
   * @param name how messages name the signal
   * @param node a signal's node
   * @return the node that it has now
   */
  public static Object hold(Class<?> holder, String name, Object node) {
    return Objects.requireNonNullElse(Holders.nodes(holder).putIfAbsent(name, node), node);
  }

  /**
   * Starts the operators of composites, unless they have started. All are running before the first
   * publisher is subscribed to, so none misses an item that it sends at once.
   *
   * @param nodes the composites' nodes
   */
  public static void start(Object[] nodes) {
    Starts.start(nodes);
  }

  /** Begins a static initializer, which is no part of any definition or effect in progress. */
  public static void initializing() {
    Initializer.begin();
  }

  /** Ends a static initializer, also one that throws. */
  public static void initialized() {
    Initializer.end();
  }

  /**
   * Says that what is read of an object's signals is no dependency until {@link #constructed}. It
   * follows the call of the superclass's constructor, and is needed only if reads are reported.
   *
   * @param object the object that is being constructed
   */
  public static void constructing(Object object) {
    Construction.begin(object);
  }

  /**
   * Ends a constructor that returns.
   *
   * @param object the object that it has constructed
   */
  public static void constructed(Object object) {
    Construction.end(object);
  }

  /**
   * Makes the failure for a composite whose object never ran its definition.
   *
   * @param name how messages name the signal
   * @return the exception to throw
   */
  public static RuntimeException undefined(String name) {
    return new IllegalStateException(
        name
            + " has no definition in this object: its constructor has not reached it, or the object"
            + " was made without the constructor and without what the definition captures");
  }

  /**
   * Assigns a source field of integral or boolean type that has a node.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   * @param store puts the value in the owner's field, and does nothing else
   */
  public static void assign(Object node, Object owner, long value, ObjLongConsumer<Object> store) {
    if (owns(node, owner)) {
      ((Source) node).assign(value, null, store);
    } else {
      store.accept(owner, value);
    }
  }

  /**
   * Assigns a source field of floating-point type that has a node.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   * @param store puts the value in the owner's field, and does nothing else
   */
  public static void assign(
      Object node, Object owner, double value, ObjDoubleConsumer<Object> store) {
    if (owns(node, owner)) {
      ((Source) node).assign(Double.doubleToRawLongBits(value), null, store);
    } else {
      store.accept(owner, value);
    }
  }

  /**
   * Assigns a source field of reference type that has a node.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   * @param store puts the value in the owner's field, and does nothing else
   */
  public static void assign(
      Object node, Object owner, Object value, BiConsumer<Object, Object> store) {
    if (owns(node, owner)) {
      ((Source) node).assign(0, value, store);
    } else {
      store.accept(owner, value);
    }
  }

  /**
   * Runs the update of a source of integral or boolean type. It comes after the store to the field.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   */
  public static void assigned(Object node, Object owner, long value) {
    assigned((Source) node, owner, value, null);
  }

  /**
   * Runs the update of a source of floating-point type. It comes after the store to the field.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   */
  public static void assigned(Object node, Object owner, double value) {
    assigned((Source) node, owner, Double.doubleToRawLongBits(value), null);
  }

  /**
   * Runs the update of a source of reference type. It comes after the store to the field.
   *
   * @param node a signal's node
   * @param owner the object that has the field, or null if there is none
   * @param value the value
   */
  public static void assigned(Object node, Object owner, Object value) {
    assigned((Source) node, owner, 0, value);
  }

  /** The node of a local or a distinct field makes the store itself. */
  private static void assigned(Source node, Object owner, long bits, Object reference) {
    if (owns(node, owner)) {
      node.assign(
          bits, reference, node instanceof Local || node.is(Node.DISTINCT) ? null : Source.STORED);
    }
  }

  /**
   * Reads a composite or a local source.
   *
   * @param node a signal's node
   * @return its value
   */
  public static int intValue(Object node) {
    return (int) ((Node) node).read().bits();
  }

  /**
   * Reads a composite or a local source.
   *
   * @param node a signal's node
   * @return its value
   */
  public static long longValue(Object node) {
    return ((Node) node).read().bits();
  }

  /**
   * Reads a composite or a local source.
   *
   * @param node a signal's node
   * @return its value
   */
  public static float floatValue(Object node) {
    return (float) Double.longBitsToDouble(((Node) node).read().bits());
  }

  /**
   * Reads a composite or a local source.
   *
   * @param node a signal's node
   * @return its value
   */
  public static double doubleValue(Object node) {
    return Double.longBitsToDouble(((Node) node).read().bits());
  }

  /**
   * Reads a composite or a local source.
   *
   * @param node a signal's node
   * @return its value
   */
  public static Object value(Object node) {
    return ((Node) node).read().reference();
  }

  /**
   * Reads an operator of the composite that is being evaluated.
   *
   * @param index the operator's place among the inputs
   * @return its value, boxed
   */
  public static Object operator(int index) {
    return Composite.readOperator(index);
  }

  /**
   * Makes the handle of a source field. Any other node is its own handle.
   *
   * @param node a signal's node
   * @param value the value
   * @return the handle
   */
  public static Object bound(Object node, Object value) {
    return Argument.ofField((Source) node, value);
  }

  /**
   * Makes a handle that converts each value to a primitive type's box.
   *
   * @param signal a handle
   * @param type the value's descriptor letter, {@code L} for a reference
   * @return the handle
   */
  public static Object as(Object signal, char type) {
    return Argument.of(signal).as(type);
  }

  /**
   * Stands for {@code subscribe}.
   *
   * @param signal a handle
   * @param handler receives each value
   * @return the subscription
   */
  public static Subscription subscribe(Object signal, Consumer<Object> handler) {
    return Subscriptions.open(Argument.of(signal), false, null, handler);
  }

  /**
   * Stands for {@code subscribe} with an executor.
   *
   * @param signal a handle
   * @param on runs the handler
   * @param handler receives each value
   * @return the subscription
   */
  public static Subscription subscribe(Object signal, Executor on, Consumer<Object> handler) {
    return Subscriptions.open(
        Argument.of(signal), false, Objects.requireNonNull(on, "executor"), handler);
  }

  /**
   * Stands for {@code onChange}.
   *
   * @param signal a handle
   * @param handler receives each value
   * @return the subscription
   */
  public static Subscription onChange(Object signal, Consumer<Object> handler) {
    return Subscriptions.open(Argument.of(signal), true, null, handler);
  }

  /**
   * Stands for {@code publisher}.
   *
   * @param signal a handle
   * @return the publisher
   */
  public static Flow.Publisher<Object> publisher(Object signal) {
    return new SignalPublisher(Argument.of(signal));
  }

  /**
   * Starts {@code or}.
   *
   * @param first a handle
   * @param second a handle
   * @return the operator's node
   */
  public static Object or(Object first, Object second) {
    return Operators.or(Argument.of(first), Argument.of(second));
  }

  /**
   * Starts {@code when}.
   *
   * @param signal a handle
   * @param condition the node of a nameless boolean composite
   * @param initial the starting value
   * @return the operator's node
   */
  public static Object when(Object signal, Object condition, Object initial) {
    return Operators.when(Argument.of(signal), (Node) condition, initial);
  }

  /**
   * Starts {@code last}.
   *
   * @param signal a handle
   * @param initial the starting value
   * @return the operator's node
   */
  public static Object last(Object signal, Object initial) {
    return Operators.last(Argument.of(signal), initial);
  }

  /**
   * Starts {@code fold}.
   *
   * @param signal a handle
   * @param initial the starting value
   * @param step the step function
   * @return the operator's node
   */
  public static Object fold(
      Object signal, Object initial, BiFunction<Object, Object, Object> step) {
    return Operators.fold(Argument.of(signal), initial, step);
  }

  /**
   * Starts {@code sum}.
   *
   * @param signal a handle
   * @return the operator's node
   */
  public static Object sum(Object signal) {
    return Operators.sum(Argument.of(signal));
  }

  /**
   * Starts {@code average}.
   *
   * @param signal a handle
   * @return the operator's node
   */
  public static Object average(Object signal) {
    return Operators.average(Argument.of(signal));
  }

  /**
   * Starts {@code count}.
   *
   * @param signal a handle
   * @return the operator's node
   */
  public static Object count(Object signal) {
    return Operators.count(Argument.of(signal));
  }

  /**
   * Starts {@code from}.
   *
   * @param publisher the input
   * @param initial the starting value
   * @return the operator's node
   */
  public static Object from(Flow.Publisher<?> publisher, Object initial) {
    return Operators.from(publisher, initial);
  }

  /**
   * Starts {@code distinct}.
   *
   * @param signal a handle
   * @param same compares its own value with a new one
   * @return the operator's node
   */
  public static Object distinct(Object signal, BiPredicate<Object, Object> same) {
    return Operators.distinct(Argument.of(signal), same);
  }

  /**
   * Starts {@code debounce}.
   *
   * @param signal a handle
   * @param quiet how long the input must rest
   * @param on runs the updates
   * @return the operator's node
   */
  public static Object debounce(Object signal, Duration quiet, Executor on) {
    return Timed.debounce(Argument.of(signal), quiet, on);
  }

  /**
   * Starts {@code throttle}.
   *
   * @param signal a handle
   * @param period the least time between two values
   * @param on runs the updates
   * @return the operator's node
   */
  public static Object throttle(Object signal, Duration period, Executor on) {
    return Timed.throttle(Argument.of(signal), period, on);
  }

  /**
   * Starts {@code load}.
   *
   * @param signal a handle
   * @param start makes a request
   * @param on runs the updates that bring outcomes
   * @return the operator's node
   */
  public static Object load(
      Object signal, Function<Object, CompletionStage<?>> start, Executor on) {
    return load(signal, any -> true, start, on);
  }

  /**
   * Starts {@code load} with a test.
   *
   * @param signal a handle
   * @param asks tells whether a value needs a request
   * @param start makes a request
   * @param on runs the updates that bring outcomes
   * @return the operator's node
   */
  public static Object load(
      Object signal,
      Predicate<Object> asks,
      Function<Object, CompletionStage<?>> start,
      Executor on) {
    return Load.start(Argument.of(signal), asks, start, on);
  }

  /**
   * Starts {@code window} with a length.
   *
   * @param signal a handle
   * @param length how many values it keeps
   * @return the operator's node
   */
  public static Object window(Object signal, int length) {
    return Window.ofLength(Argument.of(signal), length);
  }

  /**
   * Starts {@code window} with a span of time.
   *
   * @param signal a handle
   * @param span how long it keeps a value
   * @param on runs the updates in which values leave
   * @return the operator's node
   */
  public static Object window(Object signal, Duration span, Executor on) {
    return Window.ofSpan(Argument.of(signal), span, on);
  }

  /**
   * Starts {@code reduce}.
   *
   * @param list the node of a nameless composite
   * @param identity the result for an empty list
   * @param each maps an element
   * @param combine joins two results
   * @return the operator's node
   */
  public static Object reduce(
      Object list, Object identity, Function<Object, Object> each, BinaryOperator<Object> combine) {
    return new Reduction((Node) list, identity, each, combine);
  }

  /**
   * Stands for {@code onChange} with an executor.
   *
   * @param signal a handle
   * @param on runs the handler
   * @param handler receives each value
   * @return the subscription
   */
  public static Subscription onChange(Object signal, Executor on, Consumer<Object> handler) {
    return Subscriptions.open(
        Argument.of(signal), true, Objects.requireNonNull(on, "executor"), handler);
  }

  /**
   * Stands for {@code ref}.
   *
   * @param read gives the boxed value, whatever its argument
   * @param write assigns its argument
   * @return the reference
   */
  public static SourceRef<Object> ref(
      Function<Object, Object> read, Function<Object, Object> write) {
    return new Reference(read, write);
  }

  /**
   * Stands for {@code announce}.
   *
   * @param object the owner of the sources, or their class
   * @param caller gives access to the classes of the caller's module
   */
  public static void announce(Object object, MethodHandles.Lookup caller) {
    Announcement.run(object, caller);
  }

  /**
   * Makes a handle that names the handler which is put on it.
   *
   * @param signal a handle
   * @param site such as {@code subscribe at Cart.java:12}
   * @return the handle
   */
  public static Object at(Object signal, String site) {
    return Argument.of(signal).at(site);
  }

  /**
   * Stands for {@code effect}.
   *
   * @param body the code to run
   * @param site such as {@code effect at Cart.java:12}
   * @return the effect
   */
  public static Subscription effect(Runnable body, String site) {
    return Effect.start(null, body, site);
  }

  /**
   * Stands for {@code effect} with an executor.
   *
   * @param on runs the code
   * @param body the code to run
   * @param site such as {@code effect at Cart.java:12}
   * @return the effect
   */
  public static Subscription effect(Executor on, Runnable body, String site) {
    return Effect.start(Objects.requireNonNull(on, "executor"), body, site);
  }

  /**
   * Stands for {@code explain}.
   *
   * @param signal a handle
   * @param caller gives access to the classes of the caller's module
   * @return the text
   */
  public static String explain(Object signal, MethodHandles.Lookup caller) {
    return Explanation.explain(Argument.of(signal), caller);
  }

  /**
   * Stands for {@code describe}.
   *
   * @param object the owner of the signals, or their class
   * @param caller gives access to the classes of the caller's module
   * @return the text
   */
  public static String describe(Object object, MethodHandles.Lookup caller) {
    return Explanation.describe(object, caller);
  }

  /**
   * Names a signal collection for explanations and recordings. It comes before an initializer
   * stores that in a field.
   *
   * @param value the collection; anything else is ignored
   * @param field such as {@code shop.Cart.items}
   */
  public static void label(Object value, String field) {
    Identity.label(value, field);
  }

  private static StackWalker callers() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  }

  private static void requireFormat(int format, String name) {
    if (format > FORMAT) {
      throw new LinkageError(
          String.format(
              "%s is woven in format %d, and this signalj runtime knows formats up to %d. Use the"
                  + " runtime of the weaver that wove it, or a later one.",
              name, format, FORMAT));
    }
  }
}
