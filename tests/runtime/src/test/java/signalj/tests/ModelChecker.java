package signalj.tests;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import signalj.Subscription;

/**
 * Runs races under Lincheck, which chooses where the threads switch, and prints the interleaving
 * that fails an audit. Lincheck makes an instance for each interleaving.
 */
public final class ModelChecker {
  private static final ThreadLocal<Boolean> WARM = ThreadLocal.withInitial(() -> false);

  private static Map<String, Supplier<Race>> makers;
  private static boolean instrumented;

  private Race race;
  private Throwable thrown;

  public ModelChecker() {
    instrumentOnce();
  }

  /** Left alone, Lincheck misses the classes behind lambdas, and so finds nothing wrong in them. */
  private static void instrumentOnce() {
    if (instrumented) {
      return;
    }
    instrumented = true;
    LincheckInstrumentation lincheck = LincheckInstrumentation.INSTANCE;
    for (Class<?> loaded : lincheck.getInstrumentation().getAllLoadedClasses()) {
      if (loaded.getName().startsWith("signalj.") && !loaded.isHidden()) {
        lincheck.ensureClassHierarchyIsTransformed(loaded);
      }
    }
  }

  /** Takes many races at once, since each call costs seconds. It ends at the first that fails. */
  static void check(Map<String, Supplier<Race>> named, int interleavings)
      throws NoSuchMethodException {
    makers = named;
    instrumented = false;
    // This loads the classes that are to be instrumented.
    for (Supplier<Race> maker : named.values()) {
      Race inTurn = maker.get();
      inTurn.first().run();
      inTurn.second().run();
      inTurn.audit().run();
    }
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(interleavings)
            .verifier(EpsilonVerifier.class)
            .minimizeFailedScenario(false)
            .addGuarantee(
                forClasses(ModelChecker.class.getName())
                    .methods("make", "warmUp", "runAudit")
                    .ignore());
    Method choose = ModelChecker.class.getMethod("choose", String.class);
    List<List<Actor>> threads = List.of(List.of(actor("first")), List.of(actor("second")));
    for (String name : named.keySet()) {
      List<Actor> before = List.of(new Actor(choose, List.of(name)));
      options.addCustomScenario(new ExecutionScenario(before, threads, List.of(), actor("audit")));
    }
    options.check(ModelChecker.class);
  }

  private static Actor actor(String method) throws NoSuchMethodException {
    return new Actor(ModelChecker.class.getMethod(method), List.of());
  }

  @Operation
  public void choose(String name) {
    race = make(name);
  }

  /**
   * Out of Lincheck's sight. An object that it sees being made, and that only lambdas lead to, it
   * may take for one thread's own, and then it would never switch threads there.
   */
  public Race make(String name) {
    return makers.get(name).get();
  }

  @Operation
  public void first() {
    attempt(race.first());
  }

  @Operation
  public void second() {
    attempt(race.second());
  }

  /** Lincheck would take an exception for the operation's result, and accept it. */
  private void attempt(Runnable side) {
    try {
      warmUp();
      side.run();
    } catch (Throwable failure) {
      thrown = failure;
    }
  }

  /**
   * Keeps a thread's first use of the runtime out of sight. Lincheck saves and restores all that a
   * static collection leads to, and if a thread is in one, that is the whole JVM.
   */
  public void warmUp() {
    if (WARM.get()) {
      return;
    }
    WARM.set(true);
    Racers.Selector selector = new Racers.Selector();
    Subscription effect = selector.watchInEffect();
    selector.index = 1;
    effect.close();
  }

  @Validate
  public void audit() {
    if (thrown != null) {
      throw new AssertionError("a racing thread failed: " + thrown, thrown);
    }
    runAudit();
  }

  /** Out of Lincheck's sight, which is much quicker. */
  public void runAudit() {
    race.audit().run();
  }
}
