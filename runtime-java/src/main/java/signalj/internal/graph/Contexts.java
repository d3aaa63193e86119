package signalj.internal.graph;

import java.lang.ref.WeakReference;
import signalj.internal.value.Failures;

/**
 * Finds a thread's {@link Context}. Every read of a source asks whether it is tracked, and a
 * thread-local would cost several times the read. So contexts stand in a table by the thread's id.
 * The first living thread whose id leads to a slot is its resident, and the others are guests.
 */
public final class Contexts {
  private static final int SLOTS = 256;

  /** Keeps the slots on cache lines of their own. */
  private static final int STRIDE = 32;

  private static final int GUESTS = 1;

  /** Where a guest says whether it tracks, and nobody reads. */
  private static final int UNREAD = 2;

  /** For each slot: whether its resident tracks reads, and how many guests may do so. */
  static final int[] FLAGS = new int[(SLOTS + 1) * STRIDE];

  private static final Context[] RESIDENTS = new Context[SLOTS];
  private static final Object[] MONITORS = new Object[SLOTS];

  /** It is weak, so that no thread keeps the runtime's class loader. */
  private static final ThreadLocal<WeakReference<Context>> GUEST = new ThreadLocal<>();

  /** Loading a class needs stack, and there may be none left when these are first needed. */
  @SuppressWarnings("UnusedVariable")
  private static final Object[] LOADED = {
    VirtualMachineError.class, Unwind.INSTANCE, Initializer.WALKER
  };

  static {
    for (int slot = 0; slot < SLOTS; slot++) {
      MONITORS[slot] = new Object();
    }
    Failures.reportThrough(Context::runApart);
  }

  /** A subclass may override {@code getId} with a number that changes. */
  private static final ClassValue<Boolean> MAKES_UP_IDS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type.getMethod("getId").getDeclaringClass() != Thread.class;
          } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
            return true;
          }
        }
      };

  private Contexts() {}

  private static int slotOf(Thread thread) {
    return (int) thread.getId() & (SLOTS - 1);
  }

  private static int flagOf(int slot) {
    return (slot + 1) * STRIDE;
  }

  /** Never false for a thread that tracks reads. It has no branch, so it can leave a loop. */
  public static boolean mayBeTracking() {
    int at = flagOf(slotOf(Thread.currentThread()));
    return (FLAGS[at] | FLAGS[at + GUESTS]) != 0;
  }

  /** The calling thread's context. It may be null if that has no reader and no scope. */
  public static Context active() {
    Thread thread = Thread.currentThread();
    int slot = slotOf(thread);
    Context context = RESIDENTS[slot];
    if (context != null && context.thread.get() == thread) {
      return context;
    }
    return FLAGS[flagOf(slot) + GUESTS] == 0 ? null : guest();
  }

  private static Context guest() {
    WeakReference<Context> known = GUEST.get();
    return known == null ? null : known.get();
  }

  /** The calling thread's context, for a new operation. */
  public static Context current() {
    Thread thread = Thread.currentThread();
    Context context = RESIDENTS[slotOf(thread)];
    // An update stores many references in a context, and with G1 each costs a fence once that is
    // old. So an idle one is replaced after each collection.
    return context != null
            && context.thread.get() == thread
            && (context.young.get() != null || !context.isIdle())
        ? context
        : find(thread);
  }

  private static Context find(Thread thread) {
    Context context = guest();
    if (context != null) {
      return context;
    }
    int slot = slotOf(thread);
    synchronized (MONITORS[slot]) {
      Thread resident = RESIDENTS[slot] == null ? null : RESIDENTS[slot].thread.get();
      if (hasSlot(thread) && (resident == null || resident == thread || !resident.isAlive())) {
        RESIDENTS[slot] = new Context(thread, flagOf(slot), false);
        return RESIDENTS[slot];
      }
    }
    context = new Context(thread, flagOf(slot) + UNREAD, true);
    GUEST.set(new WeakReference<>(context));
    return context;
  }

  private static boolean hasSlot(Thread thread) {
    return thread.getClass() == Thread.class || !MAKES_UP_IDS.get(thread.getClass());
  }

  /** Counts the calling thread in or out. One that makes up its id may turn up in any slot. */
  static void countGuest(int change) {
    Thread thread = Thread.currentThread();
    int first = hasSlot(thread) ? slotOf(thread) : 0;
    for (int slot = first, end = hasSlot(thread) ? first + 1 : SLOTS; slot < end; slot++) {
      synchronized (MONITORS[slot]) {
        FLAGS[flagOf(slot) + GUESTS] += change;
      }
    }
  }
}
