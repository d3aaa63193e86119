package signalj.internal.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import signalj.internal.graph.Batch;
import signalj.internal.graph.Context;
import signalj.internal.graph.Contexts;
import signalj.internal.graph.Reader;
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
  private int changes;
  private Runnable breakOff;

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
    if (Context.tracker() != null) {
      node().report();
    }
  }

  /** The source that is updated whenever an element comes or goes. */
  public final Source sizeNode() {
    if (size == null) {
      synchronized (this) {
        size = size != null ? size : new Aspect(this, node(), true);
      }
    }
    return size;
  }

  /** Comes before a read of the size alone, or of a table's keys. */
  public final void readSize() {
    if (Context.tracker() != null) {
      sizeNode().report();
    }
  }

  /** Comes before a read of one key. */
  public final void readKey(Object key) {
    Reader tracker = Context.tracker();
    if (!(tracker instanceof Reads)) {
      read();
      return;
    }
    Source node;
    synchronized (this) {
      keys = keys != null ? keys : new KeySources(this);
      node = keys.read(key, ((Reads) tracker).isOfDefinition());
    }
    node.report();
  }

  /** Runs code under the monitor, and then makes what it has changed one update. */
  public final <R> R write(Supplier<R> edit) {
    if (Context.tracker() != null) {
      return Context.untracked(true, () -> write(edit)); // It may call the elements' equals.
    } else if (whole == null) {
      synchronized (this) {
        if (whole == null) {
          // If user code within it begins to follow the collection, a batch holds the handlers.
          return apply(edit);
        }
      }
    }
    List<R> result = new ArrayList<>(1);
    Batch.runOwning(whole, () -> result.add(apply(edit)));
    return result.get(0);
  }

  private synchronized <R> R apply(Supplier<R> edit) {
    if (isFrozen) {
      throw new UnsupportedOperationException(
          "this is an operator's copy of " + name + "; edit the operator's input");
    }
    int before = changes;
    try {
      return edit.get();
    } catch (VirtualMachineError cutShort) {
      if (changes != before && breakOff != null) {
        breakOff.run();
      }
      throw cutShort;
    }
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

  /**
   * Says, within a write, that the content is about to change. It comes first, so that a lack of
   * stack or heap leaves no change untold.
   */
  public final void changing(boolean resizes) {
    changes++;
    assign(whole);
    assign(resizes ? size : null);
  }

  /** Likewise for a key that is about to come, go or get another value. */
  public final void changing(Object key, boolean resizes) {
    changing(resizes);
    assign(keys == null ? null : keys.find(key));
  }

  /** Whether anybody has followed it, so that a write must say what it changes. */
  public final boolean hasSources() {
    return whole != null;
  }

  private static void assign(Source aspect) {
    if (aspect != null) {
      aspect.assign(0, null, null);
    }
  }

  /** Takes what is to hear that an edit has been cut short, so that its record may be wrong. */
  public final void onBreakOff(Runnable task) {
    breakOff = task;
  }
}
