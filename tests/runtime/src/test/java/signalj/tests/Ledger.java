package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signal.Kind.COMPOSITE;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import signalj.Signal;
import signalj.Subscription;

/** Rows whose balances each read the one before. It counts the evaluations of those. */
final class Ledger {
  enum Watch {
    NOTHING,
    LAST_ROW,
    EVERY_ROW,
    EFFECTS
  }

  abstract class Row {
    @Signal int amount = 1;
    @Signal Row previous;
    long shown;

    long evaluate() {
      evaluations++;
      return amount + (previous == null ? 0 : previous.balance());
    }

    abstract long balance();

    abstract Subscription show();
  }

  private final class CachedRow extends Row {
    @Signal(CACHED)
    long balance = evaluate();

    @Override
    long balance() {
      return balance;
    }

    @Override
    Subscription show() {
      return subscribe(balance, value -> shown = value);
    }
  }

  private final class UncachedRow extends Row {
    @Signal(COMPOSITE)
    long balance = evaluate();

    @Override
    long balance() {
      return balance;
    }

    @Override
    Subscription show() {
      return subscribe(balance, value -> shown = value);
    }
  }

  final List<Row> rows = new ArrayList<>();
  long evaluations;

  private final boolean isCached;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final List<Row> watched = new ArrayList<>();

  Ledger(int size, boolean isCached) {
    this.isCached = isCached;
    for (int i = 0; i < size; i++) {
      append();
    }
  }

  Row append() {
    Row row = isCached ? new CachedRow() : new UncachedRow();
    row.previous = rows.isEmpty() ? null : last();
    rows.add(row);
    row.shown = rows.size();
    return row;
  }

  Row last() {
    return rows.get(rows.size() - 1);
  }

  void watch(Watch watch) {
    watch(watch, 1);
  }

  /** It starts at the last row, so that its first evaluation goes through all the others. */
  void watch(Watch watch, int stride) {
    int first =
        watch == Watch.NOTHING ? rows.size() : watch == Watch.LAST_ROW ? rows.size() - 1 : 0;
    for (int i = rows.size() - 1; i >= first; i -= stride) {
      Row row = rows.get(i);
      watched.add(row);
      subscriptions.add(
          watch == Watch.EFFECTS ? effect(() -> row.shown = row.balance()) : row.show());
    }
  }

  /** A subscription or an effect on an uncached row evaluates the last 16 rows afresh. */
  void excuseRereading() {
    evaluations -= 16L * rows.size();
  }

  void close() {
    subscriptions.forEach(Subscription::close);
    subscriptions.clear();
    watched.clear();
  }

  /** Makes the links follow the order of the rows. It goes from the front, so it forms no cycle. */
  void relink() {
    Row previous = null;
    for (Row row : rows) {
      if (!Objects.equals(row.previous, previous)) {
        row.previous = previous;
      }
      previous = row;
    }
  }

  void auditRead() {
    assertEquals(rows.stream().mapToLong(row -> row.amount).sum(), last().balance());
  }

  void audit() {
    Set<Row> isWatched = new HashSet<>(watched);
    long sum = 0;
    for (Row row : rows) {
      sum += row.amount;
      if (isWatched.contains(row)) {
        assertEquals(sum, row.shown, "the balance that a row shows");
      }
    }
    auditRead();
  }
}
