package signalj.tests;

import static java.time.Duration.ofMillis;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.debounce;
import static signalj.Signals.load;
import static signalj.Signals.scope;
import static signalj.Signals.subscribe;
import static signalj.Signals.throttle;
import static signalj.Signals.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import signalj.AsyncValue;
import signalj.Signal;
import signalj.Signals;
import signalj.Subscription;

class TimeTest {
  private final VirtualClock clock = new VirtualClock();
  private final List<String> heard = new ArrayList<>();
  private final List<CompletableFuture<String>> requests = new ArrayList<>();
  @Signal private String typed = "";

  private void hear(Object value) {
    heard.add(value + "@" + clock.millis());
  }

  private void type(String text, long thenWait) {
    typed = text;
    clock.advance(thenWait);
  }

  private CompletableFuture<String> search(String query) {
    if (query.equals("!")) {
      throw new IllegalArgumentException(query);
    }
    requests.add(new CompletableFuture<>());
    return requests.get(requests.size() - 1).thenApply(hit -> query + hit);
  }

  @Test
  void debounceTakesTheLatestValueOnceItIsQuiet() {
    @Signal String calm = debounce(typed, ofMillis(300), clock);
    subscribe(calm, this::hear);
    type("a", 299);
    type("ab", 299);
    assertEquals("", calm);
    clock.advance(1);
    type("abc", 1000);
    assertEquals(List.of("ab@599", "abc@899"), heard);
    assertEquals(0, clock.waiting());
  }

  @Test
  void windowKeepsEachValueForItsSpan() {
    Subscription shown = subscribe(window(typed, ofMillis(100), clock), this::hear);
    type("a", 40);
    type("b", 0);
    type("c", 70);
    type("d", 500);
    assertEquals(
        List.of(
            "[a]@0",
            "[a, b]@40",
            "[a, b, c]@40",
            "[b, c]@100",
            "[b, c, d]@110",
            "[c, d]@140",
            "[d]@140",
            "[]@210"),
        heard);
    type("e", 10);
    shown.close();
    assertEquals(0, clock.waiting());
  }

  @Test
  void earlierValuesOfWindowNeverChange() {
    List<List<String>> windows = new ArrayList<>();
    List<String> all = new ArrayList<>();
    subscribe(window(typed, 5), windows::add);
    for (int i = 0; i < 40; i++) {
      all.add("" + i);
      typed = "" + i;
    }
    for (int i = 0; i < 40; i++) {
      assertEquals(all.subList(Math.max(0, i - 4), i + 1), windows.get(i));
    }
  }

  @Test
  void throttleTakesTheFirstValueAtOnceAndAlwaysTheLast() {
    subscribe(throttle(typed, ofMillis(100), clock), this::hear);
    typed = "a";
    assertEquals(List.of(), heard, "it runs on the executor");
    clock.advance(30);
    type("b", 30);
    type("c", 70);
    type("d", 500);
    type("e", 500);
    assertEquals(List.of("a@0", "c@100", "d@200", "e@630"), heard);
    assertEquals(0, clock.waiting());
  }

  @Test
  void loadKeepsTheLastSuccessAndOnlyTheNewestError() {
    @Signal AsyncValue<String> hits = load(typed, this::search, clock);
    requests.get(0).complete("first");
    assertTrue(hits.isLoading());
    type("a", 0);
    assertEquals(Optional.empty(), hits.value(), "an outcome that a newer request overtakes");
    requests.get(1).complete("1");
    clock.advance(0);
    type("b", 0);
    requests.get(2).completeExceptionally(new ArithmeticException());
    clock.advance(0);
    assertInstanceOf(ArithmeticException.class, hits.error().orElseThrow());
    typed = "!";
    assertEquals(Optional.empty(), hits.error());
    clock.advance(0);
    assertInstanceOf(IllegalArgumentException.class, hits.error().orElseThrow());
    assertEquals(Optional.of("a1"), hits.value());
    assertFalse(hits.isLoading());
    batch(() -> List.of("c", "d").forEach(text -> typed = text));
    assertEquals(4, requests.size());
  }

  @Test
  void loadDoesNotCancelTheRequestThatItGetsAgain() {
    CompletableFuture<String> shared = new CompletableFuture<>();
    @Signal AsyncValue<String> hits = load(typed, unused -> shared, clock);
    typed = "again";
    shared.complete("done");
    clock.advance(0);
    assertEquals(Optional.of("done"), hits.value());
  }

  @Test
  void nothingOutlivesItsScope() {
    CompletableFuture<String> request = new CompletableFuture<>();
    try (SubmissionPublisher<String> stream = new SubmissionPublisher<>(Runnable::run, 1)) {
      List<Runnable> kept = new ArrayList<>();
      Subscription view =
          scope(
              () -> {
                @Signal
                String all =
                    debounce(typed, ofMillis(5), clock)
                        + throttle(typed, ofMillis(5), clock)
                        + Signals.from(stream, "");
                @Signal AsyncValue<String> hits = load(typed, unused -> request, clock);
                kept.add(() -> hear(all + hits.isLoading()));
              });
      type("a", 1);
      assertEquals(2, clock.waiting());
      assertEquals(1, stream.getNumberOfSubscribers());
      view.close();
      assertTrue(request.isCancelled());
      assertEquals(0, stream.getNumberOfSubscribers());
      typed = "b";
      assertEquals(0, clock.waiting());
      kept.get(0).run();
      assertEquals(List.of("afalse@1"), heard);
    }
  }

  @Test
  void negativeDurationIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> subscribe(debounce(typed, ofMillis(-1), clock), this::hear));
  }

  @Test
  void plainExecutorGetsADaemonThreadThatEndsWhenIdle() throws Exception {
    CompletableFuture<Thread> timer = new CompletableFuture<>();
    subscribe(
        debounce(typed, ofMillis(1), Runnable::run),
        unused -> timer.complete(Thread.currentThread()));
    typed = "a";
    Thread thread = timer.get(30, TimeUnit.SECONDS);
    assertTrue(thread.isDaemon());
    thread.join(30_000);
    assertFalse(thread.isAlive());
  }
}
