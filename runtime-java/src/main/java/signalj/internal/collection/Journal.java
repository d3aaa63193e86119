package signalj.internal.collection;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The edits of one list, for those that follow it. Views read them as a chain of pages, of which
 * the journal knows only the last, so a view that is dropped costs it nothing.
 */
public final class Journal {
  private static final int SLACK = 64;

  /** The last page is blank, so a view that is up to date holds no old element. */
  private static final class Page {
    volatile List<Edit> edits;

    /** The next page, or a weak reference to it. It is set before the edits. */
    Object next;
  }

  /** A list's way to its journal, which ends with the last follower. The list's lock guards it. */
  public static final class Slot {
    private WeakReference<Journal> journal;

    public Journal ifFollowed() {
      return journal == null ? null : journal.get();
    }

    /** Says that edits have gone unrecorded, so that its followers must start afresh. */
    public void breakOff() {
      Journal open = ifFollowed();
      if (open != null) {
        open.isBrokenOff = true;
        journal = null;
      }
    }

    public Journal open(EditSubscription subscription) {
      Journal open = ifFollowed();
      if (open == null) {
        open = new Journal();
        journal = new WeakReference<>(open);
      }
      if (subscription != null) {
        open.add(subscription);
      }
      return open;
    }
  }

  /** A list's content at one moment, and the place of its later edits. */
  public static final class Cursor {
    /** Whoever uses it may clear it. */
    public Object[] content;

    final Journal journal;
    final int size;
    private Page page;

    /** The content may be null, and so may the journal of a list that never changes. */
    public Cursor(Object[] content, int size, Journal journal) {
      this.content = content;
      this.size = size;
      this.journal = journal;
      this.page = journal == null ? null : journal.last;
    }

    /** Gives the edits since the last call, or null if its reader must start afresh. */
    public List<Edit> takeEdits() {
      List<Edit> all = List.of();
      for (int pages = 0; page != null && page.edits != null; pages++) {
        if (pages == 1) {
          all = new ArrayList<>(all);
        }
        if (pages == 0) {
          all = page.edits;
        } else {
          all.addAll(page.edits);
        }
        page =
            (Page) (page.next instanceof Page ? page.next : ((WeakReference<?>) page.next).get());
      }
      return page == null || journal.isBrokenOff ? null : all;
    }
  }

  /** A lack of stack or heap has cut an edit short. */
  public volatile boolean isBrokenOff;

  private Page last = new Page();

  /** The number of elements in the pages since the last weak link. */
  private long weight;

  private final Set<EditSubscription> subscriptions = new LinkedHashSet<>();

  private Journal() {}

  public synchronized void append(List<Edit> edits, int listSize) {
    for (Edit edit : edits) {
      weight += edit.removed.length + edit.added.length;
    }
    Page blank = new Page();
    boolean isFar = weight > (long) listSize + SLACK;
    weight = isFar ? 0 : weight;
    last.next = isFar ? new WeakReference<>(blank) : blank;
    last.edits = edits;
    last = blank;
    for (EditSubscription subscription : subscriptions) {
      subscription.add(edits);
    }
  }

  private synchronized void add(EditSubscription subscription) {
    subscriptions.add(subscription);
  }

  synchronized void remove(EditSubscription subscription) {
    subscriptions.remove(subscription);
  }
}
