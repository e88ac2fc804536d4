package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code mipsbridge sim} says when it cannot start. */
class SimIT {
  @ParameterizedTest
  @CsvSource({
    "--monitor yamon, 'expected one of pmon, pmon-cogent'",
    "--bind 0.0.0.0, needs --allow",
    "--monitor lsi --watch-hardware, only for --monitor pmon"
  })
  void aMistakeInTheOptionsIsNamed(String options, String complaint) {
    Child.Exit exit = sim(options);
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.errors()).contains(complaint).hasLineCount(1);
  }

  @Test
  void aBusyPortIsNamedWithTheOptionThatChangesIt() throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      Child.Exit exit = sim("--tty1-port " + busy.getLocalPort());
      assertThat(exit.status()).isEqualTo(125);
      assertThat(exit.output()).isEmpty();
      assertThat(exit.errors())
          .contains("port " + busy.getLocalPort(), "--tty1-port")
          .hasLineCount(1);
    }
  }

  private static Child.Exit sim(String options) {
    return Child.run(Project.mipsbridge(List.of(("sim --port 0 " + options).split(" "))));
  }
}
