package signalj.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Assignments whose update is put off. */
public final class Batch {
  private static final int SCAN_LIMIT = 8;

  /** A source's latest value. */
  private static final class Assignment extends Value {
    final Source source;

    Assignment(Source source) {
      super(0, null);
      this.source = source;
    }
  }

  /** In the order of first assignment. */
  private final Pile<Assignment> assignments = new Pile<>();

  /** Made when there are too many to scan. */
  private Map<Source, Assignment> index;

  private Batch() {}

  /** Runs code as a batch, or as part of the one that this thread is in. */
  public static void run(Runnable body) {
    Context context = Context.current();
    if (context.batch != null) {
      body.run();
      return;
    }
    Batch batch = new Batch();
    Throwable thrown = null;
    context.batch = batch;
    try {
      body.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
    context.batch = null;
    Reader outerReader = context.reader;
    try {
      context.setReader(null);
      if (!batch.assignments.isEmpty()) {
        context.update.run(batch);
      }
    } catch (Throwable failure) {
      thrown = Failures.combine(thrown, failure);
    } finally {
      context.setReader(outerReader);
    }
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
  }

  void add(Source source, long bits, Object reference) {
    Assignment assignment = find(source);
    if (assignment == null) {
      if (!source.isObserved()) {
        return;
      }
      assignment = new Assignment(source);
      assignments.push(assignment);
    }
    assignment.set(bits, reference);
    Cache.dropDownstreamOf(source);
  }

  private Assignment find(Source source) {
    if (assignments.size() <= SCAN_LIMIT) {
      for (int i = 0; i < assignments.size(); i++) {
        if (source(i) == source) {
          return assignments.get(i);
        }
      }
      return null;
    }
    if (index == null) {
      index = new HashMap<>();
    }
    for (int i = index.size(); i < assignments.size(); i++) {
      index.put(source(i), assignments.get(i));
    }
    return index.get(source);
  }

  Source source(int position) {
    return assignments.get(position).source;
  }

  Value value(int position) {
    return assignments.get(position);
  }

  List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < assignments.size(); i++) {
      sources.add(source(i));
    }
    return sources;
  }

  boolean assignsSourcesOf(Plan plan) {
    boolean same = plan.sources == assignments.size();
    for (int i = 0; same && i < plan.sources; i++) {
      same = plan.steps[i].node == source(i);
    }
    return same;
  }
}
