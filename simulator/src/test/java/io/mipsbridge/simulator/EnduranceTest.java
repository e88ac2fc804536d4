package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Boards among other boards, and boards that are sent nonsense. */
class EnduranceTest {
  private static final List<String> WORDS =
      List.of(
          ("set unset r d m l b db dump load h stty flush initEther -b -s -w -h -l -e -- * ; \" ' $x ${"
                  + " x tty0 tty1 80100000 80fffffc a8000000 0 1 -1 ( ) 1/0 @sp @ ^ ^4 f1 f* sr FR 99999999999"
                  + " moresz datasz prompt inbase dlproto /A /ZAB /E S3 S9 S1030000FC \3 \26 \r \r \r \r q")
              .split(" "));

  @ParameterizedTest
  @EnumSource
  void noNonsenseAtThePromptKillsTheFirmware(MonitorProfile profile) {
    Random random = new Random(profile.ordinal());
    try (Host host = new Host(profile)) {
      for (int round = 0; round < 150; round++) {
        host.line.send(
            random
                .ints(40, 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining(" ", "", "\r")));
        host.line.read(1);
        host.board.reset();
        host.line.readUntil("MB.\r\n\r\n" + host.prompt);
      }
      assertThat(host.debug().word(0xbfc0_0000)).isNotZero();
    }
  }

  @Test
  void sixtyFourBoardsAnswerWhileSomeSpinAndEachHasItsOwnRam() {
    List<Host> hosts =
        Stream.generate(
                () -> new Host(BoardOptions.defaults().withDebugButtonOnCtrlC(true)).debug())
            .limit(64)
            .toList();
    try {
      List<Host> spinning = hosts.subList(0, 3);
      for (Host host : spinning) {
        host.program(Host.SPIN);
        host.send("0 c 1 0");
      }
      for (int i = spinning.size(); i < hosts.size(); i++) {
        assertThat(hosts.get(i).value("0 D 0x%x %d", Host.CODE, i)).isZero();
      }
      for (Host host : spinning) {
        host.line.send("\3");
        assertThat(host.reply()).isEqualTo(Host.TRAPPED);
        assertThat(host.register(96)).isEqualTo(Host.CODE);
      }
    } finally {
      hosts.forEach(Host::close);
    }
  }
}
