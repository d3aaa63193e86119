package signalj.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signal.Kind.CACHED;
import static signalj.Signals.detached;
import static signalj.Signals.effect;
import static signalj.Signals.load;
import static signalj.Signals.scope;
import static signalj.Signals.subscribe;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import signalj.AsyncValue;
import signalj.Signal;
import signalj.Subscription;
import signalj.tests.Wires.Cache;
import signalj.tests.Wires.Input;
import signalj.tests.Wires.Wire;

/** What ends with a run or a scope, and what can be collected then. */
class LifetimeTest {
  private final Input outer = new Input();
  private final Input inner = new Input();
  private final List<String> heard = new ArrayList<>();

  @Test
  void whatAnEffectSubscribesEndsWithItsRun() {
    Subscription effect =
        effect(
            () -> {
              int run = outer.get();
              inner.follow(v -> heard.add("handler " + run + ":" + v));
              effect(() -> heard.add("effect " + run + ":" + inner.get()));
            });
    outer.set(1);
    inner.set(5);
    effect.close();
    inner.set(6);
    assertEquals(List.of("effect 0:0", "effect 1:0", "handler 1:5", "effect 1:5"), heard);
  }

  @Test
  void whatAnEffectOnAnExecutorSubscribesEndsWithItsRun() {
    Subscription effect =
        effect(
            Runnable::run,
            () -> {
              int run = outer.get();
              inner.follow(v -> heard.add(run + ":" + v));
            });
    outer.set(1);
    inner.set(5);
    effect.close();
    inner.set(6);
    assertEquals(List.of("1:5"), heard);
  }

  @Test
  void detachedSubscriptionOutlivesTheRunAndTheEffect() {
    Subscription effect =
        effect(
            () -> {
              int run = outer.get();
              detached(() -> inner.follow(v -> heard.add(run + ":" + v)));
            });
    outer.set(1);
    effect.close();
    inner.set(5);
    assertEquals(List.of("0:5", "1:5"), heard);
  }

  private static final class Profile {
    final CompletableFuture<String> reply = new CompletableFuture<>();
    @Signal int id = 1;
    @Signal AsyncValue<String> name = load(id, unused -> reply, Runnable::run);

    @Signal(CACHED)
    boolean spins = name.isLoading();
  }

  @Test
  void loadIsNotLoadingOnceClosed() {
    Profile[] made = new Profile[1];
    Subscription window = scope(() -> made[0] = new Profile());
    Profile profile = made[0];
    assertTrue(profile.spins);
    window.close();
    assertTrue(profile.reply.isCancelled());
    assertFalse(profile.name.isLoading());
    assertFalse(profile.spins);
    profile.id = 2;
    assertFalse(profile.name.isLoading());
    assertEquals(Optional.empty(), profile.name.value());
  }

  private static final class Viewer {
    @Signal int size = 1;

    @Signal(Signal.Kind.COMPOSITE)
    int[] picture = new int[size];
  }

  @Test
  void uncachedValueIsCollectedOnceItsSubscriptionIsClosed() {
    Viewer viewer = new Viewer();
    List<WeakReference<int[]>> shown = new ArrayList<>();
    Subscription subscription = subscribe(viewer.picture, p -> shown.add(new WeakReference<>(p)));
    viewer.size = 2;
    subscription.close();
    System.gc();
    assertNull(shown.get(0).get());
    assertEquals(2, viewer.picture.length);
  }

  @Test
  void cachesThatWereReadOrClosedAreCollected() {
    WeakReference<Wire> read = usedCache(cache -> assertEquals(1, cache.get()));
    WeakReference<Wire> closed =
        usedCache(
            cache -> {
              Subscription subscription = cache.follow(v -> heard.add("" + v));
              outer.set(1);
              subscription.close();
            });
    System.gc();
    assertNull(read.get());
    assertNull(closed.get());
    outer.set(2);
    assertEquals(List.of("2"), heard);
  }

  private WeakReference<Wire> usedCache(Consumer<Wire> use) {
    Wire cache = new Cache(() -> outer.get() + 1);
    use.accept(cache);
    return new WeakReference<>(cache);
  }
}
