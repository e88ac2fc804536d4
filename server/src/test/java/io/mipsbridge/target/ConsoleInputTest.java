package io.mipsbridge.target;

import static io.mipsbridge.target.Desk.await;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Typing to a program, and what the monitor makes of input that the program leaves unread. */
@SideBySide
class ConsoleInputTest {
  private static final String MONITOR =
      """
      #define call(n) (((int (**)()) 0xbfc00500)[n])
      #define read call(0)
      #define ioctl call(4)
      #define printf call(5)
      char text[400]; int length;
      """;
  private static final Compiled READER =
      compile(
          """
      int main(void) {
        while (text[length - 1] != '\\n' || text[length - 2] != '.') length += read(0, text + length, 1);
        printf("<%s>", text);
        return 6;
      }""");
  private static final Compiled SILENT_READER =
      compile(
          """
      int main(void) {
        ioctl(0, 11, 0);
        while (length < 5) { length += read(0, text + length, 1); printf("%d ", length); }
        printf("<%s>", text);
        return 6;
      }""");
  private static final Compiled CHATTERER =
      compile(
          """
      int main(void) {
        for (;;) { for (volatile int i = 0; i < 20000; i++) {} printf("m 0 1 2 3 4 5 6 7 8\\n"); }
      }""");
  private static final Address VICTIM = new Address(0x8020_0000L);
  private static final String COMMAND = "m 80200000 77\n";

  private final TypeAhead typed = new TypeAhead();

  private static Compiled compile(String source) {
    return Compiled.of("jal main; move $a0, $v0; _exit: break 1023", MONITOR + source, "-O2");
  }

  private Desk start(Compiled program, Desk desk, String text) {
    program.startOn(desk).target.typeFrom(typed);
    assertThat(typed.offer(text.getBytes(ISO_8859_1))).isEqualTo(text.length());
    return desk;
  }

  @OnEveryMonitor
  void linesArriveWholeAndInOrder(MonitorProfile profile) {
    String text = "a\n\nsecond line, longer than the UART's FIFO\nPMON> \n0x0 x 0x0 0x0\n.\n";
    try (Desk desk = start(READER, Desk.attachedTo(profile), text)) {
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(6));
      assertThat(desk.console.toString().replace("\r", "")).isEqualTo(text + "<" + text + ">");
      assertThat(desk.notices).isEmpty();
    }
  }

  @Test
  void theMonitorsOwnKeysAreLeftOutAndNamed() {
    try (Desk desk =
        start(READER, Desk.attachedTo(MonitorProfile.PMON), "a\003b\023c\026d\203e\226.\n")) {
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(6));
      assertThat(desk.console).contains("<abcde.");
      assertThat(desk.notices)
          .hasSize(5)
          .anyMatch(text -> text.contains("0x03"))
          .anyMatch(text -> text.contains("0x96"));
    }
  }

  @OnEveryMonitor
  void anUnreadLineIsNoCommandWhenTheProgramIsInterrupted(MonitorProfile profile) {
    try (Desk desk = start(CHATTERER, Desk.attachedTo(profile), COMMAND + COMMAND)) {
      desk.setWord(VICTIM, 0);
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      StringBuilder sent = new StringBuilder();
      await(() -> sent.append(desk.cable.takeSent()).indexOf(COMMAND.strip()) >= 0);
      int printed = desk.console.length();
      await(() -> desk.console.length() > printed + 1000);
      desk.interrupts.request();

      assertThat(outcome.join()).isEqualTo(new Outcome.Terminated(Stop.SIGINT));
      assertThat(desk.target.memory().readFresh(VICTIM, 4)).containsOnly(0);
    }
  }

  // Without this, the test above could pass because the command does nothing.
  @Test
  void aProgramThatBreaksThePromiseToReadAllLeavesTheLineToTheMonitor() {
    try (Desk desk = start(CHATTERER, Desk.attachedTo(MonitorProfile.PMON), COMMAND)) {
      typed.expectEcho(false);
      desk.setWord(VICTIM, 0);
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      StringBuilder sent = new StringBuilder();
      await(() -> sent.append(desk.cable.takeSent()).indexOf(COMMAND) >= 0);
      desk.interrupts.request();
      outcome.join();

      assertThat(desk.target.memory().readFresh(VICTIM, 4)).contains(0x77);
    }
  }

  @Test
  void aResetEndsTheTyping() {
    try (Desk desk = start(CHATTERER, Desk.attachedTo(MonitorProfile.PMON), "")) {
      desk.setWord(VICTIM, 0);
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      await(() -> !desk.console.isEmpty());
      desk.board.reset();
      typed.offer(COMMAND.repeat(20).getBytes(ISO_8859_1));

      assertThat(outcome.join()).isInstanceOf(Outcome.Terminated.class);
      assertThat(desk.target.memory().readFresh(VICTIM, 4)).containsOnly(0);
    }
  }

  @Test
  void withoutAnEchoKeysArriveAndALinesEndWaitsForThePromise() {
    try (Desk desk = start(SILENT_READER, Desk.attachedTo(MonitorProfile.PMON), "abc\nd")) {
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      await(() -> !desk.notices.isEmpty());
      assertThat(desk.notices.get(0)).contains("input-echo=off");
      assertThat(desk.console).hasToString("1 2 3 ");

      typed.expectEcho(false);
      assertThat(outcome.join()).isEqualTo(new Outcome.Exited(6));
      assertThat(desk.console).endsWith("<abc\r\nd>");
    }
  }

  @Test
  void whatAStopThrowsAwayIsTypedAgain() {
    Compiled trapping =
        compile(
            """
        int main(void) {
          while (length < 8) { length += read(0, text + length, 1); if (length == 3) asm("break 1"); }
          printf("<%s>", text);
          return 6;
        }""");
    try (Desk desk = start(trapping, Desk.attachedTo(MonitorProfile.PMON), "abababa\n")) {
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(6));
      assertThat(desk.console).endsWith("<abababa\r\n>");
    }
  }
}
