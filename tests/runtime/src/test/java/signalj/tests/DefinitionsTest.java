package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.effect;
import static signalj.Signals.subscribe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signalj.Signal;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Formula;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/** Definitions that assign, fail, or name a signal that they do not read. */
class DefinitionsTest {
  private final Input input = new Input();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void assignmentToAnObservedSignalThrowsAndStoresNothing(boolean isCached) {
    Input target = new Input();
    Wire doubled = new Cache(() -> target.get() * 2);
    List<Integer> heard = doubled.heard();
    IntSupplier meddler =
        () -> {
          if (input.get() == 1) {
            target.set(7);
          }
          return input.get();
        };
    Wire wire = isCached ? new Cache(meddler) : new Formula(meddler);
    input.set(1);
    assertThrows(IllegalStateException.class, wire::get);
    assertThrows(IllegalStateException.class, wire::heard);
    input.set(0);
    List<Integer> values = wire.heard();
    assertThrows(IllegalStateException.class, () -> input.set(1));
    assertEquals(List.of(0, 0), List.of(target.get(), doubled.get()));
    input.set(2);
    target.set(3);
    assertEquals(List.of(2), values);
    assertEquals(List.of(6), heard);
  }

  @Test
  void failureIsWorkedOutOnceForAnUpdate() {
    input.set(1);
    int[] evaluations = {0};
    Wire quotient =
        new Formula(
            () -> {
              evaluations[0]++;
              return 10 / input.get();
            });
    List<Integer> heard = new ArrayList<>();
    new Formula(() -> quotient.get() + 1).follow(heard::add);
    new Formula(() -> quotient.get() + 2).follow(heard::add);
    new Formula(() -> input.get() + 100).follow(heard::add);
    evaluations[0] = 0;
    Throwable thrown = assertThrows(ArithmeticException.class, () -> input.set(0));
    assertEquals(1, evaluations[0]);
    assertEquals(0, thrown.getSuppressed().length);
    input.set(5);
    assertEquals(List.of(100, 3, 4, 105), heard);
  }

  @Test
  void effectThatUpdatesItsInputRunsAgainAfterItsBody() {
    List<String> steps = new ArrayList<>();
    effect(
        () -> {
          int value = input.get();
          steps.add("start " + value);
          if (value < 2) {
            input.set(value + 1);
          }
          steps.add("end " + value);
        });
    assertEquals(List.of("start 0", "end 0", "start 1", "end 1", "start 2", "end 2"), steps);
    Input restless = new Input();
    assertThrows(IllegalStateException.class, () -> effect(() -> restless.set(restless.get() + 1)));
  }

  /** Each of two signals is worked out from the other, but never both at once. */
  private static final class Converter {
    @Signal boolean isMetric = true;
    @Signal int typed = 1;
    @Signal int metres = isMetric ? typed : this.feet / 3;

    @Signal(distinct = true)
    int feet = isMetric ? metresThroughCall() * 3 : typed;

    @Signal(CACHED)
    String label = describe();

    int metresThroughCall() {
      return metres;
    }

    String describe() {
      try {
        return metres + " m, " + feet + " ft";
      } catch (IllegalStateException cycle) {
        return "cycle";
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void signalNamedInABranchThatDidNotRunClosesNoCycle(boolean isObserved) {
    Converter converter = new Converter();
    List<String> heard = new ArrayList<>();
    if (isObserved) {
      subscribe(converter.label, heard::add);
    }
    List<String> read = new ArrayList<>();
    assertEquals("1 m, 3 ft", converter.label);
    converter.typed = 6;
    read.add(converter.label);
    converter.isMetric = false;
    read.add(converter.label);
    converter.typed = 9;
    read.add(converter.label);
    converter.isMetric = true;
    read.add(converter.label);
    assertEquals(List.of("6 m, 18 ft", "2 m, 6 ft", "3 m, 9 ft", "9 m, 27 ft"), read);
    assertEquals(isObserved ? read : List.of(), heard);
  }
}
