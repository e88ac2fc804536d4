package io.mipsbridge.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.link.Rfc2217Link;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkSpecTest {
  private final Host host =
      new Host(Optional.empty(), Optional.of(Path.of("state")), InetAddress::isLoopbackAddress);

  @ParameterizedTest
  @CsvSource({
    "socket://lab:4001, tcp:lab:4001",
    "socket://lab:4001/, tcp:lab:4001",
    "SOCKET://Lab:4001?logging=debug, tcp:Lab:4001",
    "tcp://[::1]:4001, tcp:[::1]:4001",
    "rfc2217://lab:4001/?poll_modem&logging=info, rfc2217:lab:4001",
    "rfc2217://[fe80::1%eth0]:4001, rfc2217:[fe80::1%eth0]:4001"
  })
  void aUrlIsItsShortFormAndHasItsJournal(String url, String shortForm) {
    assertThat(LinkSpec.parse(url)).isEqualTo(LinkSpec.parse(shortForm));
    assertThat(host.journalOf(BoardSpec.parse(url)))
        .isPresent()
        .isEqualTo(host.journalOf(BoardSpec.parse(shortForm)));
  }

  @Test
  void pyserialsOptionsAreKeptInALinkAndInAConsole() {
    BoardSpec spec =
        BoardSpec.parse(
            "rfc2217://lab:1?ign_set_control&timeout=10,hostport=tty1,console=rfc2217://lab:2/?timeout=.5");
    assertThat(BoardSpec.parse(spec.toString()).places())
        .containsExactly(
            new LinkSpec.Rfc2217("lab", 1, new Rfc2217Link.Options(Duration.ofSeconds(10), false)),
            new LinkSpec.Rfc2217("lab", 2, new Rfc2217Link.Options(Duration.ofMillis(500), true)));
  }

  @ParameterizedTest
  @CsvSource({
    "socket://lab, expected HOST:PORT",
    "socket://::1:4001, expected HOST:PORT",
    "socket://lab:0, from 1 to 65535",
    "socket://me@lab:1, expected socket://HOST:PORT",
    "socket://lab:1/ttyS0, expected socket://HOST:PORT",
    "loop://, expected socket://HOST:PORT",
    "socket://lab:1?timeout=3, unknown option \"timeout\"",
    "rfc2217://lab:1?baud=9600, Board keys follow a comma",
    "rfc2217://lab:1?timeout, expected a time",
    "'socket://lab:1,reset=dtr', cannot send DTR",
    "'socket://lab:1,hostport=tty1,console=tcp:lab:1', the board's own link"
  })
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> BoardSpec.parse(text))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "tcp:lab:4001, socket://LAB:04001/",
    "tcp:lab:4001, rfc2217://lab:4001?ign_set_control",
    "tcp:127.0.0.1:4001, socket://localhost:4001",
    "tcp:[::1]:4001, socket://[0:0::0001]:4001"
  })
  void onePortInTwoSpellingsIsOneBoard(String one, String other) {
    BoardSpec second = BoardSpec.parse(other);
    assertThat(host.journalOf(second)).isEqualTo(host.journalOf(BoardSpec.parse(one)));
    assertThatThrownBy(() -> second.distinctFrom(List.of(BoardSpec.parse(one))))
        .hasMessageContaining("is used by another board");
    assertThat(second.distinctFrom(List.of(BoardSpec.parse(one + "0")))).isSameAs(second);
  }
}
