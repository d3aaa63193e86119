package signalj.internal.collection;

import signalj.internal.signal.Live;

/** A list that views and handlers can follow edit by edit. */
public interface Sequence extends Live.Backing {
  /** Comes before a read of the content, which is current afterwards. */
  void readContent();

  /**
   * Its journal, which lasts while the caller keeps it, and if asked its present content. An
   * subscription, if there is one, gets just the edits after that.
   */
  Journal.Cursor follow(boolean withContent, EditSubscription subscription);
}
