package signalj.internal.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Failures;
import signalj.internal.graph.Reads;
import signalj.internal.graph.Source;
import signalj.internal.signal.Construction;
import signalj.internal.signal.Live;

/**
 * The sources of one collection, which it gets when they are first read by someone who follows
 * them. Its monitor guards the collection. From then on a write also owns their network, as an
 * assignment does, so that no definition sees the content change.
 */
public class Content implements Live.Backing {
  /** One of its sources: for the whole content, for the size, or for a key. */
  public static class Aspect extends Source {
    public final boolean isSize;

    Aspect(Content content, Source whole, boolean isSize) {
      super(content.collection, (isSize ? "the size of " : "") + content.name, whole);
      this.isSize = isSize;
    }
  }

  final Object collection;
  public final String name;

  /** The field that it is named after, or null. */
  public String field;

  private volatile Source whole;
  private volatile Source size;
  private KeySources keys;
  private boolean isFrozen;

  /** The number of writes in progress, and what has changed since the last update. */
  private int writes;

  private boolean isChanged;
  private boolean isResized;
  private List<Source> changedKeys;

  /** A lack of stack or heap has cut a write short, so anything may have changed. */
  private boolean isTorn;

  /** Takes the collection, and how messages name it. */
  public Content(Object collection, String name) {
    this.collection = collection;
    this.name = name;
    if (Contexts.mayBeTracking()) {
      Construction.made(collection);
    }
  }

  @Override
  public final Source node() {
    if (whole == null) {
      synchronized (this) {
        whole = whole != null ? whole : new Aspect(this, null, false);
      }
    }
    return whole;
  }

  /** Comes before a read of any of the content. */
  public final void read() {
    if (Context.isTracking()) {
      node().report();
    }
  }

  /** Comes before a read of the size alone. */
  public final void readSize() {
    if (Context.isTracking()) {
      if (size == null) {
        synchronized (this) {
          size = size != null ? size : new Aspect(this, node(), true);
        }
      }
      size.report();
    }
  }

  /** Comes before a read of one key. */
  public final void readKey(Object key) {
    Reads reads = Context.isTracking() ? Contexts.active().recorder() : null;
    if (reads == null) {
      read();
      return;
    }
    Source node;
    synchronized (this) {
      keys = keys != null ? keys : new KeySources(this);
      node = keys.read(key, reads.isOfDefinition());
    }
    node.report();
  }

  /** Runs code under the monitor, and then makes what it has changed one update. */
  public final <R> R write(Supplier<R> edit) {
    if (whole == null) {
      synchronized (this) {
        if (whole == null) {
          // If user code within it begins to follow the collection, a batch holds the handlers.
          return writeAndAssign(edit);
        }
      }
    }
    List<R> result = new ArrayList<>(1);
    Batch.runOwning(whole, () -> result.add(writeAndAssign(edit)));
    return result.get(0);
  }

  private <R> R writeAndAssign(Supplier<R> edit) {
    R result = null;
    Throwable thrown = null;
    List<Source> news = List.of();
    synchronized (this) {
      if (isFrozen) {
        throw new UnsupportedOperationException(
            "this is an operator's copy of " + name + "; edit the operator's input");
      }
      writes++;
      try {
        result = edit.get();
      } catch (Throwable failure) {
        isTorn |= failure instanceof VirtualMachineError;
        thrown = failure;
      }
      if (--writes == 0 && (isChanged || isTorn)) {
        news = news();
      }
    }
    Failures failures = thrown == null ? null : Failures.add(null, thrown);
    try {
      if (!news.isEmpty()) {
        Batch.runEach(news, source -> source.assign(0, null, Source.STORED));
      }
    } catch (Throwable failure) {
      isTorn |= failure instanceof VirtualMachineError;
      failures = Failures.add(failures, failure);
    }
    Failures.throwIfAny(failures);
    return result;
  }

  /** Like {@link #write}, for user code. The handlers of what that assigns wait for the monitor. */
  public final <R> R writeCalling(Supplier<R> edit) {
    List<R> result = new ArrayList<>(1);
    Batch.run(() -> result.add(write(edit)));
    return result.get(0);
  }

  @Override
  public final synchronized void freeze() {
    isFrozen = true;
  }

  /** Says, within a write, that the content has changed. */
  public final void changed(boolean resized) {
    isChanged = true;
    isResized |= resized;
  }

  /** Says, within a write, that a key has come, gone or got another value. */
  public final void changed(Object key, boolean resized) {
    changed(resized);
    Source node = keys == null ? null : keys.find(key);
    if (node != null) {
      changedKeys = changedKeys != null ? changedKeys : new ArrayList<>(2);
      changedKeys.add(node);
    }
  }

  /** Hears that edits may have gone unrecorded. */
  void breakOff() {}

  private List<Source> news() {
    List<Source> news = whole == null ? List.of() : new ArrayList<>(3);
    if (isTorn) {
      breakOff();
      changedKeys = keys == null ? null : keys.all();
    }
    if (whole != null) {
      news.add(whole);
    }
    if (size != null && (isResized || isTorn)) {
      news.add(size);
    }
    if (changedKeys != null) {
      news.addAll(changedKeys);
    }
    changedKeys = null;
    isChanged = false;
    isResized = false;
    isTorn = false;
    return news;
  }
}
