package signalj.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.value.Value;
import signalj.internal.value.Values;

/** A signal that is a definition, as the weaver has given it. */
public class Composite extends Derived {
  // The flags of woven code, which signalj.abi.Woven describes.
  private static final int WOVEN_CACHED = 1;
  private static final int WOVEN_FIXED = 2;
  private static final int WOVEN_INLINED = 4;
  private static final int WOVEN_OPERATORS = 8;
  private static final int WOVEN_NAMELESS = 16;
  private static final int WOVEN_DISTINCT = 64;
  private static final int WOVEN_NEVER_BLOCKS = 128;

  /** It is a signal argument. */
  public static final int NAMELESS = FIRST_TAG;

  // The definition is the one of these that goes with the type. A cast would cost each evaluation.
  private final ToLongFunction<Object> integral;
  private final ToDoubleFunction<Object> floating;
  private final Function<Object, Object> other;

  /** Gives the handles of its operators and named inputs. Null if there are none. */
  private final Function<Object, Object[]> findInputs;

  @SuppressWarnings("unchecked") // The weaver matches the function to the owner.
  Composite(Object owner, String name, char type, int flags, Object code, Object findInputs) {
    super(
        owner,
        name,
        type,
        flags | (findInputs == null ? 0 : UNPREPARED) | Proxies.flag(owner, name));
    other = type == Values.REFERENCE ? (Function<Object, Object>) code : null;
    floating = Values.isFloating(type) ? (ToDoubleFunction<Object>) code : null;
    integral = other == null && floating == null ? (ToLongFunction<Object>) code : null;
    this.findInputs = (Function<Object, Object[]>) findInputs;
  }

  /** Makes the node for woven code. */
  public static Composite of(
      Object owner, String name, char type, int woven, Object code, Object findInputs) {
    return (woven & WOVEN_OPERATORS) != 0
        ? new OperatorHost(owner, name, type, flagsOf(type, woven), code, findInputs)
        : new Composite(owner, name, type, flagsOf(type, woven), code, findInputs);
  }

  /** Makes a distinct cache of a number, for the runtime's own use. */
  public static Composite counting(Object owner, String name, ToLongFunction<Object> count) {
    return new Composite(owner, name, 'I', CACHED | DISTINCT, count, null);
  }

  private static int flagsOf(int type, int woven) {
    // Comparing two objects runs user code.
    boolean compares = (woven & WOVEN_DISTINCT) != 0 && type == Values.REFERENCE;
    return ((woven & WOVEN_CACHED) != 0 ? CACHED : 0)
        | ((woven & WOVEN_FIXED) != 0 ? FIXED : 0)
        | ((woven & WOVEN_INLINED) != 0 ? INLINED : 0)
        | ((woven & WOVEN_NAMELESS) != 0 ? NAMELESS : 0)
        | ((woven & WOVEN_DISTINCT) != 0 ? DISTINCT : 0)
        | ((woven & WOVEN_NEVER_BLOCKS) != 0 && !compares ? NEVER_BLOCKS : 0);
  }

  /** Makes a local's node of this nameless one's definition, and of its running operators. */
  public final Composite named(String localName, int woven) {
    // Woven code reads a local through its node, so nothing inlines it.
    int flags = flagsOf(type(), woven | (is(FIXED) ? WOVEN_FIXED : 0));
    Object code = other != null ? other : floating != null ? floating : integral;
    return renamed(localName, flags, code, findInputs);
  }

  Composite renamed(String localName, int flags, Object definition, Object inputs) {
    return new Composite(owner, localName, (char) type(), flags, definition, inputs);
  }

  @Override
  protected final long computeBits() {
    return integral != null
        ? integral.applyAsLong(owner)
        : Double.doubleToRawLongBits(floating.applyAsDouble(owner));
  }

  @Override
  protected final Object compute() {
    return other.apply(owner);
  }

  @Override
  protected final Value readPlainly(Context context) {
    Value settled = Reading.wantsOwner(this) ? context.settle(this, false, 0) : null;
    return settled != null ? settled : readInPlace(context);
  }

  /** Nothing needs the outermost value twice, so its reads need no nodes. */
  @Override
  protected final Value readInPlace(Context context) {
    Reading reading = new Reading(context);
    return reading.evaluate(this, reading.untracked());
  }

  @Override
  protected final boolean isSame(Object old, Object next) {
    return Sameness.ofValues(old, next);
  }

  @Override
  protected Node[] findNamed() {
    Object[] handles = findInputs.apply(owner);
    Node[] nodes = new Node[handles.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = handles[i] == null ? null : Argument.of(handles[i]).node;
    }
    return nodes;
  }

  @Override
  public List<Node> namedInputs() {
    if (!is(UNPREPARED)) {
      return inputs(true);
    }
    List<Node> all = new ArrayList<>(Arrays.asList(findNamed()));
    all.remove(null);
    return all;
  }

  /** Reads an operator of the definition that is being evaluated. */
  public static Object readOperator(int index) {
    Context context = Contexts.active();
    OperatorHost host = (OperatorHost) context.reader().evaluating();
    host.start(context);
    Node operator = host.input(index);
    return ((Stateful) operator).valueOf(operator.read().reference());
  }
}
