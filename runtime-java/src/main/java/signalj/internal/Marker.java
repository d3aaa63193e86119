package signalj.internal;

/**
 * Walks downstream from what has changed, with stacks of its own and no user code. It has two
 * walks. {@link #mark} puts the nodes that an update must evaluate in order. {@link #flood} disarms
 * those that nobody is about to evaluate, so that the next assignment stops short of them.
 *
 * <p>The caller holds the network's lock, unless a method says otherwise.
 */
final class Marker {
  private final Context context;

  /** It keeps its content if the stack runs out, so that {@link #recover} can finish the work. */
  private final Pile<Edge> toFlood = new Pile<>();

  /** Nodes that a flood has updated outside the order, or after their turn. */
  final Pile<Visit> late = new Pile<>();

  Marker(Context context) {
    this.context = context;
  }

  /**
   * Puts all that a node leads to in front of an order, each after its dependencies, and gives the
   * new head. Beyond an operator nothing is updated yet: its step will see to that.
   */
  int mark(Node changed, int oldHead) {
    Visits visits = context.visits;
    int firstToFlood = toFlood.size();
    int head = oldHead;
    int gates = changed instanceof Operator ? 1 : 0;
    // A node is finished after its dependents, so the order is built backwards. Going from the
    // newest dependent to the oldest leaves the oldest first. On the path, next leads back.
    int path = Visit.NONE;
    for (Edge edge = changed.dependents; edge != null || path != Visit.NONE; ) {
      if (edge == null) {
        Visit finished = visits.get(path);
        path = finished.next;
        finished.next = head;
        head = finished.index;
        edge = finished.cursor;
        gates -= finished.node instanceof Operator ? 1 : 0;
        continue;
      }
      Dependent node = edge.dependent();
      Visit latest = node == null ? null : visits.find(node);
      boolean seen = context.isInPass(latest);
      if (node == null || (gates == 0 && node.level == Dependent.IDLE) || isRunning(latest)) {
        if (gates == 0 || node == null) {
          toFlood.push(edge);
        }
      } else if (!seen) {
        Visit visit = visits.push(node, latest);
        enlist(node, visit, gates == 0 ? Visit.UPDATED : 0);
        boolean isUpdated = gates == 0 && node instanceof Composite;
        visit.version = isUpdated ? ((Composite) node).outdate() : node.version;
        if (node.dependents != null) {
          if (visit.cursor != edge.older) {
            visit.cursor = edge.older;
          }
          visit.next = path;
          path = visit.index;
          edge = node.dependents;
          if (node instanceof Operator) {
            gates++;
            context.gated = true;
          }
          continue;
        }
        visit.next = head;
        head = visit.index;
        context.gated |= node instanceof Operator;
      } else if (gates == 0 && !latest.is(Visit.UPDATED)) {
        toFlood.push(edge);
      }
      edge = edge.older;
    }
    floodFrom(firstToFlood, true);
    return head;
  }

  /** Marks a node itself, as if one of its edges were still there. It takes the lock. */
  int lockAndMark(Dependent node, int oldHead) {
    Lock lock = node.lock();
    try {
      int head = oldHead;
      Visit latest = context.visits.find(node);
      boolean seen = context.isInPass(latest);
      if (!seen && node.level != Dependent.IDLE && !isRunning(latest)) {
        Visit visit = context.visits.push(node, latest);
        enlist(node, visit, Visit.UPDATED);
        visit.version = node instanceof Composite ? ((Composite) node).outdate() : node.version;
        context.gated |= node instanceof Operator;
        visit.next = mark(node, oldHead);
        head = visit.index;
      } else if (!isRunning(latest) && !(seen && latest.is(Visit.UPDATED))) {
        int first = toFlood.size();
        reach(node, latest, true);
        floodFrom(first, true);
      }
      lock.unlock();
      return head;
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  private static boolean isRunning(Visit visit) {
    return visit != null && visit.state == Visit.RUNNING;
  }

  private static void enlist(Dependent node, Visit visit, int flags) {
    visit.flags |= Visit.MARKED | Visit.QUEUED | flags;
    visit.takeHandlers(node);
  }

  /**
   * Outdates all that a node leads to, up to the operators, as part of the running update or not.
   */
  void flood(Node changed, boolean inUpdate) {
    int first = toFlood.size();
    pushDependents(changed);
    floodFrom(first, inUpdate);
  }

  /** Floods outside an update. It takes the lock, and tells whether the source had observers. */
  boolean lockAndFlood(Source changed) {
    Lock lock = changed.lock();
    try {
      boolean wasObserved = changed.isObserved();
      if (!changed.isFlooded) {
        int first = toFlood.size();
        pushDependents(changed);
        changed.isFlooded = true;
        floodFrom(first, false);
      }
      lock.unlock();
      return wasObserved;
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  /** Outdates a node outside an update, and then floods from it. It takes the lock. */
  void lockAndReach(Dependent node) {
    Lock lock = node.lock();
    try {
      int first = toFlood.size();
      Visit latest = context.visits.find(node);
      if (!isRunning(latest)) {
        reach(node, latest, false);
      }
      floodFrom(first, false);
      lock.unlock();
    } catch (Throwable failure) {
      lock.locked = false;
      throw failure;
    }
  }

  private void pushDependents(Node node) {
    for (Edge edge = node.dependents; edge != null; edge = edge.older) {
      toFlood.push(edge);
    }
  }

  private void floodFrom(int first, boolean inUpdate) {
    if (toFlood.size() == first) {
      return;
    }
    int firstToLearn = context.toLearn.size();
    for (int i = first; i < toFlood.size(); i++) {
      if (toFlood.get(i).isAttached()) {
        follow(toFlood.get(i), inUpdate);
      }
    }
    toFlood.dropFrom(first);
    for (int i = firstToLearn; i < context.toLearn.size(); i++) {
      context.links.arm(context.toLearn.get(i));
    }
  }

  private void follow(Edge edge, boolean inUpdate) {
    Dependent node = edge.dependent();
    if (node == null) {
      context.links.drop(edge);
      return;
    }
    Visit latest = context.visits.find(node);
    if (isRunning(latest)) {
      reachRunning(latest, edge, inUpdate);
      return;
    }
    boolean mayGo = edge.provisional || (node.armed && isTracked(node));
    reach(node, latest, inUpdate);
    if (node.level == Dependent.IDLE && edge.level == Dependent.IDLE) {
      edge.detach();
    } else if (node.level == Dependent.IDLE) {
      context.links.drop(edge);
    } else if (mayGo && !inUpdate && context.batch != null) {
      context.batch.reached.add(node); // The edge may be gone when the batch ends.
    }
  }

  private static boolean isTracked(Dependent node) {
    return node instanceof Composite && !((Composite) node).has(Definition.FIXED);
  }

  /**
   * An evaluation is not outdated by what it does itself: it goes on with the new value, so it and
   * what lies between are armed again. If a static initializer did it, it starts again afterwards.
   */
  private void reachRunning(Visit running, Edge edge, boolean inUpdate) {
    if (running.node instanceof Composite) {
      Composite node = (Composite) running.node;
      boolean stood = !running.isOvertaken();
      if (inUpdate && context.isInPass(running)) {
        // It has pulled an operator's step. Another thread may have used its value from before.
        reach(node, running, true);
        context.toLearn.push(node);
      } else {
        node.outdate();
      }
      running.version = stood ? node.version : running.version;
      running.flags |= running.index < context.floor ? Visit.SUPERSEDED : 0;
    }
    if (edge.from instanceof Composite) {
      context.toLearn.push((Composite) edge.from);
    } else if (edge.from instanceof Source) {
      ((Source) edge.from).isFlooded = false;
    }
  }

  private void reach(Dependent node, Visit latest, boolean inUpdate) {
    Visit visit = latest;
    boolean isNews = node.armed;
    if (inUpdate && node.level != Dependent.IDLE) {
      boolean queued = context.isInPass(visit) && visit.is(Visit.QUEUED);
      if (!context.isInPass(visit)) {
        visit = context.visits.push(node, visit);
      }
      isNews |= !visit.is(Visit.UPDATED);
      if (isNews && !queued) {
        late.push(visit);
      }
      if (isNews) {
        enlist(node, visit, Visit.UPDATED); // Who has subscribed since the mark saw the old value.
      }
    }
    if (isNews && node instanceof Composite) {
      pushDependents(node);
      ((Composite) node).disarm();
      boolean isOwn = context.isInPass(visit) && !isRunning(visit);
      if (isOwn && (inUpdate || visit.is(Visit.QUEUED))) {
        visit.version = node.version;
        visit.state = Visit.FRESH;
        visit.failure = null;
      }
    }
  }

  /** Finishes the floods that an overflow has cut short. It takes the locks. */
  void recover() {
    late.dropFrom(0);
    while (!toFlood.isEmpty()) {
      Dependent node = toFlood.top().dependent();
      if (node != null) {
        lockAndReach(node);
      }
      toFlood.pop();
    }
  }
}
