package signalj.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.PartLink;
import signalj.internal.value.Values;

/**
 * What the calls of one view's function have read. A row has a link for each of its signals, except
 * those that a large share of the rows read, such as a search text. The view has one link for each
 * of those, and a row only a bit.
 */
final class Dependencies {
  private static final int SLOTS = 15;

  /** The last bit: its call has met a cycle, so the times of its inputs say nothing. */
  private static final int DISTRUSTED = 1 << SLOTS;

  /** A signal is shared once so many rows have read it, and one in so many. */
  private static final int FEW_READERS = 8;

  private static final int SHARE = 64;
  private static final int MAX_CANDIDATES = 256;

  private final View view;
  final PartLink.Gate gate;

  /** The rows that have read anything, by number. A link must not keep its row alive. */
  private Row[] rows = new Row[0];

  private int[] freeNumbers = new int[0];
  private int freeCount;
  private int end;

  /** The shared signals, with null in a free slot, and the end of the slots that have been used. */
  final Node[] shared = new Node[SLOTS];

  int sharedEnd;
  private final PartLink[] sharedLinks = new PartLink[SLOTS];
  private final int[] readers = new int[SLOTS];
  private int reachedSlots;

  /** How many rows have begun to follow each of some signals that have many observers. */
  private final IdentityHashMap<Node, Integer> candidates = new IdentityHashMap<>(0);

  private boolean hasDerivedInputs;

  /** When all rows were last up to date. */
  long checked;

  Dependencies(View view, PartLink.Gate gate) {
    this.view = view;
    this.gate = gate;
  }

  static int linkCount(Row row) {
    Object links = row.links;
    return links == null ? 0 : links instanceof PartLink ? 1 : ((PartLink[]) links).length;
  }

  /** Null past the last. Most rows have one link, which then needs no array. */
  static PartLink link(Row row, int index) {
    Object links = row.links;
    if (links == null || links instanceof PartLink) {
      return index == 0 ? (PartLink) links : null;
    }
    return index < ((PartLink[]) links).length ? ((PartLink[]) links)[index] : null;
  }

  void reached(int number) {
    if (number < 0) {
      reachedSlots |= 1 << ~number;
    } else if (number < end && rows[number] != null) {
      view.enqueue(rows[number]);
    }
  }

  /** Outdates the rows that have read a shared signal which has been updated. */
  void checkShared() {
    while (reachedSlots != 0) {
      int slot = Integer.numberOfTrailingZeros(reachedSlots);
      int bit = 1 << slot;
      if (shared[slot] != null && view.isNewer(shared[slot])) {
        boolean isRare = readers[slot] * 4L * SHARE < end - freeCount;
        for (int i = 0; i < end; i++) {
          Row row = rows[i];
          if (row != null && (row.shared & bit) != 0) {
            view.outdate(row);
            if (isRare) {
              setShared(row, row.shared & ~bit); // It is no longer worth a look at all rows.
            }
          }
        }
      }
      reachedSlots &= ~bit;
    }
  }

  /** Sources come first, since one may guard the read of a composite. */
  boolean isOutdated(Row row) {
    for (int round = 0; round < 2 && !row.mustRun; round++) {
      for (int i = 0; i < linkCount(row) && !row.mustRun; i++) {
        Node input = link(row, i).input();
        if (input instanceof Derived == (round == 1) && view.isNewer(input)) {
          row.mustRun = true;
        }
      }
    }
    return row.mustRun || (row.shared & DISTRUSTED) != 0;
  }

  /** What a call has assigned is no news for it, also if that reaches it through an input. */
  void settleInputs(Row row) {
    for (int i = 0; hasDerivedInputs && link(row, i) != null; i++) {
      Node input = link(row, i).input();
      if (input instanceof Derived && !((Derived) input).isClean()) {
        view.isNewer(input);
      }
    }
  }

  /** Makes what a call has read the row's dependencies, perhaps beside the old ones. */
  void update(Context context, Row row, RowReads reads, boolean keepsOld) {
    int bits = reads.sharedBits | (keepsOld ? row.shared : 0);
    int kept = keepsOld ? linkCount(row) : reads.matched;
    if (reads.hasOthers() || link(row, kept) != null) {
      bits |= relink(context, row, kept, reads.takeOthers());
    }
    bits |= view.is(Node.MET_CYCLE) ? DISTRUSTED : 0;
    if (bits != row.shared) {
      setShared(row, bits);
    }
  }

  private int relink(Context context, Row row, int kept, Node[] others) {
    int bits = 0;
    int count = kept;
    PartLink[] links = new PartLink[kept + others.length];
    Set<Node> seen = links.length > FEW_READERS ? Values.identitySet() : null;
    for (int i = 0; i < kept; i++) {
      links[i] = link(row, i);
      if (seen != null) {
        seen.add(links[i].input());
      }
    }
    for (Node input : others) {
      int slot = slotOf(context, input);
      if (slot >= 0) {
        bits |= 1 << slot;
      } else if (seen == null || seen.add(input)) {
        PartLink link = link(row, count);
        link = link != null ? link : new PartLink(gate, numberOf(row));
        if (link.input() != input) {
          move(context, link, input);
        }
        hasDerivedInputs |= input instanceof Derived;
        links[count++] = link;
      }
    }
    for (int i = count; link(row, i) != null; i++) {
      move(context, link(row, i), null);
    }
    row.links = count == 0 ? null : count == 1 ? links[0] : Arrays.copyOf(links, count);
    return bits;
  }

  /** A candidate would keep its object alive after the last row has let go of it. */
  private void move(Context context, PartLink link, Node input) {
    if (!candidates.isEmpty()) {
      candidates.remove(link.input());
    }
    link.attach(context, input);
  }

  /** Gives a signal's slot, perhaps a new one, or else -1. */
  private int slotOf(Context context, Node input) {
    if (!PartLink.hasObservers(input, FEW_READERS)) {
      return -1; // If it is shared all the same, a link of the row's own does no harm.
    }
    List<Node> slots = Arrays.asList(shared);
    int free = slots.indexOf(null);
    if (slots.contains(input) || free < 0) {
      return slots.indexOf(input);
    } else if (candidates.size() == MAX_CANDIDATES) {
      candidates.clear();
    }
    if (candidates.merge(input, 1, Integer::sum) < FEW_READERS + view.rows.size() / SHARE) {
      return -1;
    }
    candidates.remove(input);
    sharedLinks[free] = new PartLink(gate, ~free);
    sharedLinks[free].attach(context, input);
    shared[free] = input;
    sharedEnd = Math.max(sharedEnd, free + 1);
    return free;
  }

  private void setShared(Row row, int bits) {
    for (int slot = 0; slot < sharedEnd; slot++) {
      readers[slot] += (bits >> slot & 1) - (row.shared >> slot & 1);
    }
    row.shared = (char) bits;
    if (bits != 0) {
      numberOf(row);
    }
  }

  private int numberOf(Row row) {
    if (row.number < 0) {
      if (freeCount == 0 && end == rows.length) {
        rows = Arrays.copyOf(rows, Math.max(end + end / 2 + 4, view.rows.size()));
      }
      row.number = freeCount > 0 ? freeNumbers[--freeCount] : end++;
      rows[row.number] = row;
    }
    return row.number;
  }

  /** Lets go of all that a row has read. */
  void release(Context context, Row row) {
    if (row.number >= 0) {
      for (int i = 0; link(row, i) != null; i++) {
        move(context, link(row, i), null);
      }
      row.links = null;
      setShared(row, 0);
      if (freeCount == freeNumbers.length) {
        freeNumbers = Arrays.copyOf(freeNumbers, Math.min(4 * freeCount + 4, end));
      }
      freeNumbers[freeCount++] = row.number;
      rows[row.number] = null;
      row.number = -1;
    }
  }

  /** Ends an evaluation, also one that has failed, and lets go of what no row needs. */
  void tidy(Context context) {
    for (int slot = 0; slot < sharedEnd; slot++) {
      if (shared[slot] != null && readers[slot] == 0) {
        sharedLinks[slot].attach(context, null);
        sharedLinks[slot] = null;
        shared[slot] = null;
      }
    }
    if (freeCount == end && end != 0) {
      rows = new Row[0];
      freeNumbers = new int[0];
      freeCount = end = 0;
    }
  }

  /** Unless it is asked for all, it gives those from derived nodes. */
  List<PartLink> links(boolean all) {
    List<PartLink> found = new ArrayList<>();
    for (Row row : all || hasDerivedInputs ? rows : new Row[0]) {
      for (int i = 0; row != null && link(row, i) != null; i++) {
        if (all || link(row, i).input() instanceof Derived) {
          found.add(link(row, i));
        }
      }
    }
    for (PartLink link : sharedLinks) {
      if (link != null && link.input() != null) {
        found.add(link);
      }
    }
    return found;
  }
}
