package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The packets of {@code mipsbridge run}, at moments that it cannot be made to hit. */
class JobPacketsIT {
  @Test
  void anExitThatCrossesTheRecoveryIsStillReported() {
    Path program = Programs.fromText(Build.O32, "three.c", "int main(void) { return 3; }");
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        WiredBridge bridge = new WiredBridge(board.cable().tcp());
        RspClient job = new RspClient(bridge.port(0))) {
      assertThat(job.request("QMipsbridge.Job:61;ffff;fffff")).isEqualTo("OK");
      job.upload("p", program);
      assertThat(job.request("vRun;70")).startsWith("T");
      Cable.Hold readingTheCode = board.cable().holdAt("0 c 1 0.*0 t 4 ");
      job.send("vCont;c");
      readingTheCode.awaitReached();
      awaitAcknowledgement(job);

      job.send("vMipsbridge.Recover");
      awaitAcknowledgement(job);
      readingTheCode.release();

      assertThat(List.of(job.reply(), job.reply())).containsExactly("W03;status:3", "OK");
    }
  }

  private static void awaitAcknowledgement(RspClient job) {
    int value;
    do {
      value = job.receiveRaw();
    } while (value == 0);
    assertThat(value).isEqualTo('+');
  }
}
