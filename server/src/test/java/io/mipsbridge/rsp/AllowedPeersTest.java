package io.mipsbridge.rsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedPeersTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/24, 192.0.2.77, true",
    "192.0.2.0/24, 192.0.3.1, false",
    "192.0.2.9, 192.0.2.9, true",
    "192.0.2.9, 192.0.2.8, false",
    "192.0.2.0/24, 127.0.0.1, true",
    "192.0.2.0/24, ::1, true",
    "192.0.2.0/24, ::ffff:192.0.2.1, true",
    "192.0.2.0/24, 2001:db8::1, false",
    "0.0.0.0/0, 203.0.113.5, true",
    "0.0.0.0/0, 2001:db8::1, false",
    "2001:db8::/32, 2001:db8::1, true",
    "2001:db8::/32, 2001:db9::1, false",
    "fd00::/8, fd12::1, true",
    "::/0, fd12::1, true"
  })
  void aPeerMustBeOnLoopbackOrInANamedNetwork(String network, String peer, boolean allowed)
      throws UnknownHostException {
    assertThat(new AllowedPeers(List.of(network)).test(InetAddress.getByName(peer)))
        .isEqualTo(allowed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "lab", "192.0.2.0/33", "192.0.2/24", "192.0.2.0/", "::/129", "*"})
  void whatIsNoNetworkIsRefusedByName(String text) {
    assertThatThrownBy(() -> new AllowedPeers(List.of(text)))
        .hasMessageStartingWith("'" + text + "' is no network");
  }
}
