package signalj.internal.signal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.value.Values;

/** Tells of what goes wrong where a framework fills fields late. The weaver cannot see that. */
final class Injection {
  private static final String TOO_EARLY =
      " Operators start when the constructor ends, and a field that is injected later, as by"
          + " @Autowired, is null then. Take that object as a parameter of the constructor.";

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private Injection() {}

  /** Warns if an input of a composite's operators has met a null that no update can replace. */
  static void checkInputs(Composite started) {
    for (Node operator : started.inputs(true)) {
      for (Node input :
          operator.is(Node.STEPS) ? ((Derived) operator).inputs(true) : List.<Node>of()) {
        if (hasMetNull(input) && !followsObject(input, new HashSet<>())) {
          warnOnce(
              started.name,
              started.name
                  + " will miss updates, since the input of its operator has met a null that is no"
                  + " signal's value."
                  + TOO_EARLY);
        }
      }
    }
  }

  private static boolean hasMetNull(Node node) {
    return node.failure() instanceof NullPointerException;
  }

  private static boolean followsObject(Node failed, Set<Node> seen) {
    for (Node input : ((Derived) failed).inputs(false)) {
      if (seen.add(input)
          && (hasMetNull(input) ? followsObject(input, seen) : input.type() == Values.REFERENCE)) {
        return true;
      }
    }
    return false;
  }

  static NullPointerException cannotStart(String name, NullPointerException cause) {
    NullPointerException failure =
        new NullPointerException(
            name
                + " cannot start its operators, since an object that they use is null."
                + TOO_EARLY);
    failure.initCause(cause);
    return failure;
  }

  static void warnOnce(String name, String message) {
    if (WARNED.add(name)) {
      Context.runApart(() -> System.getLogger("signalj").log(System.Logger.Level.WARNING, message));
    }
  }
}
