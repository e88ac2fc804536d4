package io.mipsbridge.session.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.mipsbridge.monitor.error.RefusedException;

class BytecodeFuzzTest {
  /** Anything ends in a value or a refusal, and making do with low halves never changes which. */
  @FuzzTest
  void anyBytesGiveOneAnswer(byte[] code) {
    assertThat(answer(code, true)).isEqualTo(answer(code, false));
  }

  private static String answer(byte[] code, boolean lowHalves) {
    try {
      return Long.toString(new Bytecode(code).evaluate(new FakeMachine(lowHalves)));
    } catch (RefusedException e) {
      return "refused: " + e.getMessage();
    }
  }
}
