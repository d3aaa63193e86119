package signalj.internal;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The course of one thread's update: the assigned sources, then all that they reach, each after
 * what it depends on. It serves again for as long as none of its nodes gains or loses an observer,
 * so that such an update walks no graph.
 *
 * <p>The arrays that every update goes through end in null. Most are short, and compiled code takes
 * longer to set up a counted loop than to run one step.
 */
final class Plan {
  /** The number of updates without a change of edges that make a worn replay worth renewing. */
  private static final int CALM_UPDATES = 16;

  /** Whoever keeps a plan keeps this, or it would keep the plan's nodes alive. */
  final WeakReference<Plan> weakSelf = new WeakReference<>(this);

  final long number;
  final Step[] steps;
  final int sources;

  /** The first source's. */
  final Parcel parcel;

  final Calls calls;

  /** The parcels of the composites, if they can all be evaluated without a pass. Otherwise null. */
  final Parcel[] direct;

  /** The visits that hold references. It is null if there are none, as is {@link #counted}. */
  private final List<Visit> references;

  /** The other parcels whose uses are counted. */
  private final List<Parcel> counted;

  private final boolean learns;
  private long checkedAt = -1;
  private int calmUpdates;
  private Map<Node, Visit> index;

  /** It is made when the plan proves to serve a second time. */
  private Replay replay;

  Plan(long number, List<Step> all, int sources) {
    this.number = number;
    this.steps = all.toArray(new Step[0]);
    this.sources = sources;
    this.parcel = steps[0].parcel;
    this.calls = new Calls(steps);
    List<Visit> holding = new ArrayList<>();
    List<Parcel> toCount = new ArrayList<>();
    List<Parcel> computed = new ArrayList<>();
    boolean anyLearns = false;
    boolean allDirect = true;
    for (Step step : steps) {
      boolean isReference = step.node.type == Values.REFERENCE;
      boolean listened = step.parcel != null && step.node instanceof Composite;
      if (isReference) {
        holding.add(step.visit);
      }
      if (listened) {
        computed.add(step.parcel);
      }
      if (listened ? isReference : step.node instanceof Source && step != steps[0]) {
        toCount.add(step.parcel);
      }
      anyLearns |= step.node.learns();
      allDirect &= step.node.isDirect();
    }
    this.references = holding.isEmpty() ? null : holding;
    this.counted = toCount.isEmpty() ? null : toCount;
    this.learns = anyLearns;
    this.direct = allDirect ? computed.toArray(new Parcel[computed.size() + 1]) : null;
  }

  /** Whether the graph is as it was, and no other thread has been in it. */
  boolean isCurrent(Context context) {
    if (learns) {
      publishAssignments();
    }
    return checkedAt == context.graphStamp() || check(context);
  }

  private boolean check(Context context) {
    long stamp = context.renewGraphStamp();
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      if (step.node.visit != step.visit || step.node.version() != step.version) {
        return false;
      }
      if (replay != null) {
        replay.check(i);
      }
    }
    if (replay == null) {
      replay = new Replay(steps, context);
    }
    checkedAt = stamp;
    calmUpdates = 0;
    return true;
  }

  /** Null at the plan's first use. */
  Replay replay(Context context) {
    if (replay != null && replay.isWorn() && ++calmUpdates > CALM_UPDATES) {
      replay = new Replay(steps, context);
    }
    return replay;
  }

  /**
   * Comes before the visit to a node that learns. A thread that visits it after us must see the
   * assignment, or it could link the node by an old value and not notice.
   */
  static void publishAssignments() {
    VarHandle.fullFence();
  }

  /** Makes it the plan of the running pass. */
  void mark(Context context) {
    if (context.markedPlan != number) {
      context.markedPlan = number;
      for (Step step : steps) {
        step.visit.planned = number;
      }
    }
    context.runningPlan = number;
  }

  /** Lets go of the values, since the pass does not know of replayed visits. */
  void leave() {
    for (int i = 0; references != null && i < references.size(); i++) {
      references.get(i).reference = null;
    }
  }

  void holdParcels() {
    for (int i = 0; counted != null && i < counted.size(); i++) {
      counted.get(i).nesting++;
    }
    parcel.nesting++;
  }

  void releaseParcels() {
    parcel.release();
    for (int i = 0; counted != null && i < counted.size(); i++) {
      counted.get(i).release();
    }
  }

  /** Only threads that share nodes need this. */
  Visit find(Node node) {
    if (index == null) {
      Map<Node, Visit> all = new HashMap<>();
      for (Step step : steps) {
        all.put(step.node, step.visit);
      }
      index = all;
    }
    return index.get(node);
  }
}
