package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static signalj.Signals.batch;
import static signalj.Signals.subscribe;
import static signalj.tests.Racers.expectBetween;

import java.util.Arrays;
import java.util.List;
import signalj.Subscription;
import signalj.tests.Racers.Bridge;
import signalj.tests.Racers.Caches;
import signalj.tests.Racers.Cell;
import signalj.tests.Racers.Counter;
import signalj.tests.Racers.Display;
import signalj.tests.Racers.Ledger;
import signalj.tests.Racers.Plain;
import signalj.tests.Racers.Selector;
import signalj.tests.Racers.Tally;

/** The ways in which two threads meet, for both the racing loops and the model checker. */
enum Scenario {
  WRITE_AND_FIRST_FILL {
    @Override
    Race prepare() {
      Caches c = new Caches();
      return new Race(() -> c.a = 1, () -> expectBetween(0, 10, c.inner), c::audit);
    }
  },
  WRITE_AND_LATER_FILL {
    @Override
    Race prepare() {
      Caches c = new Caches();
      assertEquals(0, c.inner);
      c.a = 1;
      return new Race(() -> c.a = 2, () -> expectBetween(10, 20, c.inner), c::audit);
    }
  },
  WRITE_AND_FILL_OVER_A_FULL_CACHE {
    @Override
    Race prepare() {
      Caches c = new Caches();
      assertEquals(0, c.inner);
      return new Race(() -> c.a = 1, () -> expectBetween(1, 11, c.outer), c::audit);
    }
  },
  WRITE_AND_NESTED_FILLS {
    @Override
    Race prepare() {
      Caches c = new Caches();
      return new Race(() -> c.a = 1, () -> expectBetween(2, 12, c.top), c::audit);
    }
  },
  WRITE_AND_NESTED_REFILLS {
    @Override
    Race prepare() {
      Caches c = new Caches();
      assertEquals(2, c.top);
      c.a = 1;
      return new Race(() -> c.a = 2, () -> expectBetween(12, 22, c.top), c::audit);
    }
  },
  PLAIN_WRITE_AND_FIRST_FILL {
    @Override
    Race prepare() {
      Plain p = new Plain();
      return new Race(() -> p.a = 1, () -> expectBetween(1, 11, p.outer), () -> p.audit(1));
    }
  },
  PLAIN_WRITE_AND_LATER_FILL {
    @Override
    Race prepare() {
      Plain p = new Plain();
      assertEquals(1, p.outer);
      p.a = 1;
      return new Race(() -> p.a = 2, () -> expectBetween(11, 21, p.outer), () -> p.audit(2));
    }
  },
  BATCH_AND_FIRST_FILL {
    @Override
    Race prepare() {
      Caches c = new Caches();
      return new Race(() -> batch(() -> c.a = 1), () -> expectBetween(2, 12, c.top), c::audit);
    }
  },
  READING_BATCH_AND_LATER_FILL {
    @Override
    Race prepare() {
      Caches c = new Caches();
      assertEquals(2, c.top);
      Runnable body =
          () -> {
            c.a = 1;
            assertEquals(12, c.top, "the only writer reads its own assignment");
            c.b = 1;
          };
      return new Race(() -> batch(body), () -> expectBetween(2, 13, c.top), c::audit);
    }
  },
  TWO_FILLS {
    @Override
    Race prepare() {
      Caches c = new Caches();
      c.a = 1;
      return new Race(() -> assertEquals(12, c.top), () -> assertEquals(11, c.outer), c::audit);
    }
  },
  TWO_WRITES_UNDER_A_SUBSCRIBED_CACHE {
    @Override
    Race prepare() {
      Caches c = new Caches();
      Tally handler = new Tally();
      subscribe(c.top, handler);
      Runnable audit =
          () -> {
            assertEquals(2, handler.calls(), "calls of the cache's handler");
            c.audit();
          };
      return new Race(() -> c.a = 1, () -> c.b = 1, audit);
    }
  },
  SWITCH_AND_FILL {
    @Override
    Race prepare() {
      Selector s = new Selector();
      s.cells[1].value = 1;
      return new Race(() -> s.index = 1, () -> expectBetween(2, 3, s.cached), s::auditCache);
    }
  },
  SWITCH_AND_SUBSCRIBE {
    @Override
    Race prepare() {
      Selector s = new Selector();
      return new Race(() -> s.index = 1, s::watch, () -> s.audit(1));
    }
  },
  SWITCH_AND_EFFECT_START {
    @Override
    Race prepare() {
      Selector s = new Selector();
      return new Race(() -> s.index = 1, s::watchInEffect, () -> s.audit(1));
    }
  },
  SWITCH_AND_OPERATOR_START {
    @Override
    Race prepare() {
      Selector s = new Selector();
      Counter[] counter = new Counter[1];
      Runnable audit =
          () -> {
            int before = counter[0].updates;
            s.cells[0].value = 1;
            assertEquals(before, counter[0].updates, "steps for the former cell");
            s.cells[1].value = 1;
            assertEquals(before + 1, counter[0].updates, "steps for the selected cell");
          };
      return new Race(() -> s.index = 1, () -> counter[0] = new Counter(s), audit);
    }
  },
  SWITCH_AND_WRITE_OF_THE_NEW_CELL {
    @Override
    Race prepare() {
      Selector s = new Selector();
      s.watch();
      subscribe(s.cached, new Tally());
      Runnable audit =
          () -> {
            s.auditCache();
            s.audit(1);
          };
      return new Race(() -> s.index = 1, () -> s.cells[1].value = 1, audit);
    }
  },
  TWO_SWITCHES {
    @Override
    Race prepare() {
      Selector s = new Selector();
      s.watch();
      Runnable audit =
          () -> {
            assertEquals(2, s.listener.calls(), "calls for the switches");
            s.audit(1);
          };
      return new Race(() -> s.index = 1, () -> s.index = 2, audit);
    }
  },
  TWO_SWITCHES_UNDER_AN_EFFECT {
    @Override
    Race prepare() {
      Selector s = new Selector();
      s.watchInEffect();
      return new Race(() -> s.index = 1, () -> s.index = 2, () -> s.audit(1));
    }
  },
  WRITE_AND_EFFECT_START_ON_A_CACHE {
    @Override
    Race prepare() {
      Caches c = new Caches();
      assertEquals(0, c.inner);
      Display display = new Display();
      Runnable audit =
          () -> {
            display.audit(11);
            c.audit();
            display.audit(61);
          };
      return new Race(() -> c.a = 1, () -> display.watch(() -> c.outer), audit);
    }
  },
  TWO_FIRST_SUBSCRIBERS {
    @Override
    Race prepare() {
      Selector s = new Selector();
      return new Race(s::watch, s::watchInEffect, () -> s.audit(2));
    }
  },
  CLOSE_AND_SUBSCRIBE {
    @Override
    Race prepare() {
      Selector s = new Selector();
      return new Race(s.watch()::close, s::watch, () -> s.audit(1));
    }
  },
  CLOSE_AND_FILL {
    @Override
    Race prepare() {
      Selector s = new Selector();
      return new Race(s.watch()::close, () -> assertEquals(2, s.cached), s::auditCache);
    }
  },
  CLOSE_AND_SWITCH {
    @Override
    Race prepare() {
      Selector s = new Selector();
      Runnable audit =
          () -> {
            s.audit(0);
            s.watch();
            s.audit(1);
          };
      return new Race(s.watchInEffect()::close, () -> s.index = 1, audit);
    }
  },
  CLOSE_AND_WRITE_UNDER_A_CACHE {
    @Override
    Race prepare() {
      Caches c = new Caches();
      return new Race(subscribe(c.top, new Tally())::close, () -> c.a = 1, c::audit);
    }
  },
  TWO_CLOSES {
    @Override
    Race prepare() {
      Selector s = new Selector();
      s.watch();
      Subscription other = s.watch();
      return new Race(other::close, other::close, () -> s.audit(1));
    }
  },
  TWO_WRITES {
    @Override
    Race prepare() {
      Ledger l = new Ledger();
      return new Race(() -> l.amount = 1, () -> l.amount = 2, () -> l.audit(2, 3));
    }
  },
  WRITE_AND_A_PASSING_SUBSCRIBER {
    @Override
    Race prepare() {
      Ledger l = new Ledger();
      return new Race(
          () -> l.amount = 1, () -> subscribe(l.doubled, new Tally()).close(), () -> l.audit(1, 1));
    }
  },
  BATCH_AND_WRITE {
    @Override
    Race prepare() {
      Caches c = new Caches();
      Tally handler = new Tally();
      subscribe(c.between, handler);
      Runnable audit =
          () -> {
            assertEquals(2, handler.calls(), "calls of the composite's handler");
            c.audit();
          };
      return new Race(() -> batch(() -> c.a = 1), () -> c.b = 1, audit);
    }
  },
  /** Each thread updates a network of its own, and reads a cache that joins the two. */
  TWO_JOINS {
    @Override
    Race prepare() {
      Ledger left = new Ledger();
      Ledger right = new Ledger();
      Bridge there = new Bridge(() -> left.doubled, () -> right.doubled);
      Bridge back = new Bridge(() -> right.doubled, () -> left.doubled);
      Runnable audit =
          () -> {
            left.audit(1, 1);
            right.audit(1, 10);
            assertEquals(List.of(22, 22), List.of(there.value, back.value), "stale");
            left.amount = 2;
            assertEquals(List.of(24, 24), List.of(there.value, back.value), "lost the left");
            right.amount = 20;
            assertEquals(List.of(44, 44), List.of(there.value, back.value), "lost the right");
          };
      return new Race(
          () -> {
            left.amount = 1;
            expectBetween(2, 22, there.value);
          },
          () -> {
            expectBetween(0, 2, back.value);
            right.amount = 10;
          },
          audit);
    }
  },
  /** A subscribed composite reaches into another network while that one is updated. */
  JOIN_IN_AN_UPDATE {
    @Override
    Race prepare() {
      Cell open = new Cell();
      Ledger other = new Ledger();
      Bridge bridge = new Bridge(open::get, () -> open.get() == 0 ? 0 : other.doubled);
      Tally handler = new Tally();
      subscribe(bridge.value, handler);
      Runnable audit =
          () -> {
            other.audit(1, 10);
            assertEquals(21, bridge.value, "the cache is stale");
            handler.expect(1, () -> other.amount = 20, "calls for the joined network");
            assertEquals(41, bridge.value, "the cache has lost the joined network");
          };
      return new Race(() -> open.value = 1, () -> other.amount = 10, audit);
    }
  };

  abstract Race prepare();

  /** Those that match the regular expression in the property {@code scenarios}, if it is set. */
  static List<Scenario> chosenOr(Scenario... usual) {
    String pattern = System.getProperty("scenarios");
    return pattern == null
        ? List.of(usual)
        : Arrays.stream(values()).filter(scenario -> scenario.name().matches(pattern)).toList();
  }
}
