package signalj.internal;

import java.util.ArrayDeque;

/** Finds the inputs of composites, which starts their operators. Each context has one. */
public final class Starts {
  private int nesting;
  private ArrayDeque<Runnable> deferred;

  Starts() {}

  /** Starts the operators of some composites, unless they have started. */
  public static void start(Object[] nodes) {
    Context.runInPass(
        context ->
            context.starts.together(
                context,
                () -> {
                  for (Object node : nodes) {
                    start(context, (Composite) node);
                  }
                }));
  }

  private static void start(Context context, Composite composite) {
    if (composite.edges != null) {
      return;
    }
    Visit visit = context.visit(composite);
    Evaluation caller = context.innermost;
    int depth = context.depth;
    try {
      context.begin(visit);
      context.starts.findInputs(context, composite);
    } finally {
      context.innermost = caller;
      context.depth = depth;
      visit.state = Visit.FRESH;
    }
    visit.end(context);
  }

  /** Puts off work that may assign signals until all operators that start together are running. */
  void defer(Runnable work) {
    if (deferred == null) {
      deferred = new ArrayDeque<>();
    }
    deferred.add(work);
  }

  private void together(Context context, Runnable starts) {
    int firstToLearn = context.toLearn.size();
    nesting++;
    try {
      starts.run();
    } finally {
      if (--nesting == 0 && deferred != null) {
        ArrayDeque<Runnable> due = deferred;
        deferred = null;
        context.learnFrom(firstToLearn); // The operators' inputs need their edges by then.
        due.forEach(Runnable::run);
      }
    }
  }

  /** Gives a composite the edges of its inputs. They are not attached until it is armed. */
  void findInputs(Context context, Composite composite) {
    if (composite.findInputs == null) {
      composite.setInputs(Edge.NONE, true);
    } else {
      together(
          context,
          () -> {
            Object[] handles = composite.findInputs.apply(composite.owner);
            Node[] nodes = Argument.nodesOf(handles);
            composite.setInputs(
                edgesFrom(context, composite, nodes), nodes.length == handles.length);
          });
    }
  }

  /** Makes the edges from a node's inputs, and one network of them all. */
  static Edge[] edgesFrom(Context context, Dependent node, Node[] inputs) {
    Edge[] edges = new Edge[inputs.length];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = new Edge(inputs[i]);
      Lock.lockJoined(node, inputs[i]).locked = false;
      if (inputs[i] instanceof Composite) {
        tryToClose(context, (Composite) inputs[i]);
      }
    }
    return edges;
  }

  private static void tryToClose(Context context, Composite input) {
    try {
      if (input.edges == null && input.isInlined()) {
        context.starts.findInputs(context, input);
      }
    } catch (RuntimeException | LinkageError failure) {
      // It stays open. A read meets the same failure, and reports it.
    }
  }
}
