package signalj.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmarks compare programs that compute the same. */
class AnswerTest {
  @ParameterizedTest
  @EnumSource(names = {"HANDLER_10", "DIAMOND_10", "CHAIN_100", "FAN_OUT_1000", "SWITCH_10"})
  void wovenCodeIsRightAndNoPeerEndsOnAnotherValue(Shape shape) {
    assertEquals(Answer.RIGHT, Answer.of(new Signalj(), shape));
    assertEquals(Answer.RIGHT, Answer.of(new SignaljGetters(), shape));
    for (Peer peer : Peer.values()) {
      assertNotEquals(Answer.WRONG, Answer.of(peer.library(), shape), peer.name());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WIDE_100", "DEEP_20"})
  void cachesAreRight(Shape shape) {
    assertEquals(Answer.RIGHT, Answer.of(new SignaljGetters(), shape));
    assertEquals(Answer.RIGHT, Answer.of(new Compose(), shape));
  }

  @ParameterizedTest
  @EnumSource(names = {"SUBSCRIBE_SOURCE_10", "SUBSCRIBE_SUM_10"})
  void briefSubscriptionsAreRight(Shape shape) {
    assertEquals(Answer.RIGHT, Answer.of(new Signalj(), shape));
    assertEquals(Answer.RIGHT, Answer.of(new JavaFx(), shape));
  }

  @Test
  void anIntermediateValueIsNoticed() {
    assertEquals(Answer.GLITCHES, Answer.of(new RxJava3(), Shape.DIAMOND_1));
  }
}
