package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.batch;
import static signalj.Signals.effect;
import static signalj.Signals.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import signalj.Signal;
import signalj.SignalList;
import signalj.Subscription;

/** Makes and breaks cycles through caches, distinct signals and totals, as a spreadsheet does. */
class GatedCyclesTest {
  private static final int NETWORKS = Integer.getInteger("networks", 600);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);
  private static final int SIZE = 6;
  private static final int CYCLE = -1;

  /** What a definition does when a read ends in a cycle. */
  enum Reaction {
    THROWS,

    /** Likewise, where signals in branches that do not run form cycles too, which are none. */
    THROWS_AMID_BRANCHES,
    GIVES_A_MARK,

    /** Its value then depends on where the cycle was entered, so only the others are checked. */
    GOES_ON
  }

  private static final class Member {
    private final Sheet sheet;
    private final SignalList<Integer> one = new SignalList<>(List.of(0));

    @Signal int[] reads = {};
    @Signal int own;
    @Signal final int plain = sum();

    @Signal(CACHED)
    final int cached = sum();

    @Signal(distinct = true)
    final int distinct = sum();

    @Signal(value = CACHED, distinct = true)
    final int both = sum();

    @Signal final int total = reduce(one, 0, unused -> sum(), (a, b) -> a + b);

    // These two name a signal that they never read.
    @Signal boolean never;
    @Signal final int branching = never ? this.neighbour : sum();

    @Signal(value = CACHED, distinct = true)
    final int branchingGate = never ? this.neighbour : sum();

    @Signal(Signal.Kind.COMPOSITE)
    final int neighbour = readNeighbour();

    private int readNeighbour() {
      return sheet.read((sheet.members.indexOf(this) + 1) % SIZE);
    }

    Member(Sheet sheet) {
      this.sheet = sheet;
    }

    private int sum() {
      if (++sheet.evaluations > 1_000_000) {
        throw new AssertionError("the update does not end");
      }
      int sum = own;
      for (int other : reads) {
        int value = sheet.catches() ? sheet.attempt(other) : sheet.read(other);
        if (value == CYCLE && sheet.reaction == Reaction.GIVES_A_MARK) {
          return CYCLE;
        }
        sum += value + 1;
      }
      return sum / sheet.divisor;
    }
  }

  private static final class Sheet {
    final Reaction reaction;
    final Random random;
    final int divisor;
    final List<Member> members = new ArrayList<>();
    final List<IntSupplier> values = new ArrayList<>();
    final Subscription[] effects = new Subscription[SIZE];
    final int[] shown = new int[SIZE];
    int evaluations;
    int cycles;

    Sheet(Reaction reaction, int seed) {
      this.reaction = reaction;
      random = new Random(seed * 7919L);
      divisor = 1 + random.nextInt(3);
      for (int i = 0; i < SIZE; i++) {
        Member member = new Member(this);
        members.add(member);
        values.add(
            switch (random.nextInt(reaction == Reaction.THROWS_AMID_BRANCHES ? 8 : 6)) {
              case 0 -> () -> member.plain;
              case 1 -> () -> member.cached;
              case 2 -> () -> member.distinct;
              case 3 -> () -> member.total;
              case 6 -> () -> member.branching;
              case 7 -> () -> member.branchingGate;
              default -> () -> member.both;
            });
      }
    }

    boolean catches() {
      return reaction == Reaction.GIVES_A_MARK || reaction == Reaction.GOES_ON;
    }

    int read(int index) {
      return values.get(index).getAsInt();
    }

    int attempt(int index) {
      try {
        return read(index);
      } catch (IllegalStateException cycle) {
        assertEquals(Fault.CYCLE, Fault.label(cycle));
        return CYCLE;
      }
    }

    int expected(int index, int depth) {
      int sum = members.get(index).own;
      for (int other : members.get(index).reads) {
        int value = depth > SIZE ? CYCLE : expected(other, depth + 1);
        if (value == CYCLE) {
          return CYCLE;
        }
        sum += value + 1;
      }
      return sum / divisor;
    }

    void step() {
      evaluations = 0;
      int at = random.nextInt(SIZE);
      switch (random.nextInt(8)) {
        case 0 -> toggleEffect(at);
        case 1 -> batch(() -> IntStream.range(0, 3).forEach(unused -> editAndRead()));
        default -> editAndRead();
      }
      for (int i = 0; i < SIZE; i++) {
        if (effects[i] != null) {
          check(i, shown[i], "the effect on ");
        }
      }
    }

    private void toggleEffect(int at) {
      if (effects[at] == null) {
        effects[at] = effect(() -> shown[at] = attempt(at));
      } else {
        effects[at].close();
        effects[at] = null;
      }
    }

    private void editAndRead() {
      Member edited = members.get(random.nextInt(SIZE));
      if (random.nextInt(3) == 0) {
        edited.own = random.nextInt(4);
      } else {
        edited.reads = random.ints(random.nextInt(5) / 2, 0, SIZE).toArray();
      }
      for (int reads = random.nextInt(3); reads > 0; reads--) {
        int at = random.nextInt(SIZE);
        check(at, attempt(at), "a read of ");
      }
    }

    private void check(int index, int got, String what) {
      int wanted = expected(index, 0);
      cycles += wanted == CYCLE ? 1 : 0;
      boolean isOpen = reaction == Reaction.GOES_ON && wanted == CYCLE;
      if (!isOpen) {
        assertEquals(wanted, got, what + index);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void cyclesShowAndHeal(Reaction reaction) {
    List<String> wrong = new ArrayList<>();
    int cycles = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + NETWORKS; seed++) {
      Sheet sheet = new Sheet(reaction, seed);
      int step = 0;
      try {
        for (; step < 100; step++) {
          sheet.step();
        }
      } catch (AssertionError | RuntimeException failure) {
        wrong.add("seed " + seed + ", step " + step + ": " + failure);
      }
      cycles += sheet.cycles;
    }
    assertEquals(List.of(), wrong.subList(0, Math.min(10, wrong.size())), wrong.size() + " fail");
    assertTrue(cycles > NETWORKS, "too few cycles");
  }
}
