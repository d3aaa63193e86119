package signalj.internal;

/** A list that views and handlers can follow edit by edit. */
public interface Sequence {
  /** Comes before a read of the content, which is current afterwards. */
  void read();

  /** The node that each edit updates. */
  Node node();

  /**
   * Its journal, which lasts while the caller keeps it, and if asked its present content. An inbox,
   * if there is one, gets just the edits after that.
   */
  Journal.Start follow(boolean withContent, Inbox inbox);
}
