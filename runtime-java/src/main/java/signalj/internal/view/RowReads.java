package signalj.internal.view;

import java.util.Arrays;
import signalj.internal.graph.Context;
import signalj.internal.graph.Node;
import signalj.internal.graph.PartLink;
import signalj.internal.graph.Reads;

/** What one call of a view's function reads. It lists only what its row does not follow yet. */
final class RowReads extends Reads {
  private static final int SEARCHED_LINKS = 8;

  private final Dependencies all;

  /** The links that are expected, and how many of them have been followed. */
  private Row row;

  int matched;
  int sharedBits;

  /** A row whose signals this one need not follow, or null. */
  Row partner;

  RowReads(Context context, Dependencies all) {
    super(context);
    this.all = all;
  }

  void begin(Row called) {
    row = called;
    matched = 0;
    sharedBits = 0;
  }

  @Override
  protected void report(Node node) {
    if (isUndisturbed()) {
      PartLink expected = Dependencies.link(row, matched);
      if (expected != null && expected.input() == node && count == 0) {
        matched++;
        return;
      }
      for (int slot = 0; slot < all.sharedEnd; slot++) {
        if (all.shared[slot] == node) {
          sharedBits |= 1 << slot;
          return;
        }
      }
      if (follows(row, matched, node)
          || (partner != null && follows(partner, SEARCHED_LINKS, node))) {
        return;
      }
    }
    super.report(node);
  }

  private static boolean follows(Row follower, int links, Node node) {
    for (int i = 0; i < links && i < SEARCHED_LINKS; i++) {
      PartLink link = Dependencies.link(follower, i);
      if (link == null || link.input() == node) {
        return link != null;
      }
    }
    return false;
  }

  boolean hasOthers() {
    return count != 0 || constructions != null;
  }

  Node[] takeOthers() {
    Node[] taken = Arrays.copyOf(others, count);
    clear();
    return taken;
  }
}
