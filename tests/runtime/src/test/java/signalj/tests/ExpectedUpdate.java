package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import signalj.tests.Listener.Way;

/**
 * The calls and exceptions that one update owes. It follows the calls as they come, since their
 * order is partly open and a nested update changes what the later ones should get.
 */
final class ExpectedUpdate {
  private final Model model;
  private final Set<Listener> waiting = new LinkedHashSet<>();

  /** Those of the waiting that may be left out. */
  private final Set<Listener> excused = new HashSet<>();

  /** Those of the waiting whose signal a nested update has reached. */
  private final Set<Listener> overtaken = new HashSet<>();

  private final List<Listener> called = new ArrayList<>();
  private final Set<String> firstStepFailures = new TreeSet<>();
  private final Set<String> possibleFailures = new TreeSet<>();
  private final List<String> handlerFailures = new ArrayList<>();
  private boolean nested;

  ExpectedUpdate(Model model, Model.Change change, List<Listener> listeners) {
    this.model = model;
    firstStepFailures.addAll(change.failures);
    possibleFailures.addAll(change.possibleFailures);
    for (Listener listener : listeners) {
      if (change.updated.get(listener.node())) {
        waiting.add(listener);
        Outcome outcome = model.outcome(listener.node());
        if (outcome.failed() && listener.way != Way.EFFECT) {
          firstStepFailures.add(outcome.failure());
        }
      } else if (change.possiblyUpdated.get(listener.node())) {
        waiting.add(listener);
        excused.add(listener);
        if (model.outcome(listener.node()).failed()) {
          possibleFailures.add(model.outcome(listener.node()).failure());
        }
      }
    }
    excuseIdle();
  }

  /** Excuses the handlers that would not be called if their turn came now. */
  void excuseIdle() {
    for (Listener listener : waiting) {
      Outcome outcome = model.outcome(listener.node());
      if (outcome.failed()
          ? listener.way != Way.EFFECT
          : listener.way == Way.ON_CHANGE && outcome.value() == listener.lastValue) {
        excused.add(listener);
      }
    }
  }

  /** It is open whether an effect that ran in a nested update runs again for this one. */
  void overtake(BitSet updated) {
    nested = true;
    for (Listener listener : waiting) {
      if (updated.get(listener.node())) {
        overtaken.add(listener);
        if (listener.way == Way.EFFECT) {
          excused.add(listener);
        }
      }
    }
  }

  void closed(Listener listener) {
    waiting.remove(listener);
  }

  void call(Listener listener, Outcome got) {
    assertTrue(waiting.remove(listener), () -> "no call was due to " + listener);
    Outcome expected = model.outcome(listener.node());
    // It is open what a waiting handler gets when there is no newer value, only a failure.
    if (!(expected.failed() && listener.way != Way.EFFECT && overtaken.contains(listener))) {
      assertEquals(expected, got, listener::toString);
    }
    if (listener.way == Way.ON_CHANGE) {
      assertNotEquals(listener.lastValue, got.value(), listener::toString);
      listener.lastValue = got.value();
    }
    if (listener.way == Way.DIRECT) {
      called.forEach(early -> checkOrder(early, listener));
    }
    called.add(listener);
  }

  private void checkOrder(Listener early, Listener late) {
    boolean wrong =
        early.pair.equals(late.pair)
            ? early.way != Way.DIRECT || early.number > late.number
            : (late.isOnSource() && !early.isOnSource())
                || (!nested && model.dependsOn(early.node(), late.node()));
    assertFalse(wrong, () -> early + " came before " + late);
  }

  void handlerThrows(String label) {
    handlerFailures.add(label);
  }

  /** Takes what the assignment threw, or null. */
  void end(Throwable thrown) {
    Set<String> got = Fault.labels(thrown);
    waiting.removeAll(excused);
    assertEquals(Set.of(), waiting, "not called");
    Set<String> expected = new TreeSet<>(firstStepFailures);
    expected.addAll(handlerFailures);
    possibleFailures.stream().filter(got::contains).forEach(expected::add);
    assertEquals(expected, got, "what the assignment threw");
    if (thrown != null) {
      String first = Fault.label(thrown);
      assertTrue(
          possibleFailures.contains(first)
              || (firstStepFailures.isEmpty()
                  ? first.equals(handlerFailures.get(0))
                  : firstStepFailures.contains(first)),
          () -> first + " was not the first exception");
    }
  }
}
