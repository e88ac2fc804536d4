package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * gdb's cable is pulled: it is on a host of its own, in a network namespace, which loses its
 * address.
 */
class VanishingIT {
  private static final String TWO_HOSTS =
      """
      set -eu
      unshare --net sleep 300 & far=$!
      until [ "$(readlink /proc/$far/ns/net)" != "$(readlink /proc/$$/ns/net)" ]; do sleep 0.1; done
      there="nsenter --net=/proc/$far/ns/net"
      ip link add near type veth peer name far netns $far
      ip address add 192.0.2.1/24 dev near
      ip link set near up
      $there ip address add 192.0.2.2/24 dev far
      $there ip link set far up
      "$1" serve --board sim,baud=115200 --bind 192.0.2.1 --allow 192.0.2.2 --keep-alive 6s &
      read -r listening
      $there gdb-multiarch -nx -batch -iex 'set auto-connect-native-target off' "$2" \\
        -ex 'with remotetimeout 60 -- target remote 192.0.2.1:3333' -ex load -ex continue 2>&1 &
      read -r running
      $there ip address flush dev far
      wait
      """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBoardIsGivenBackWhetherOrNotOutputIsOnItsWay(boolean printing) {
    Assumptions.assumeTrue(
        Child.run(
                    new ProcessBuilder(
                        "sh",
                        "-c",
                        "unshare --map-root-user --net ip link add near type veth peer name far"))
                .status()
            == 0,
        "this user can make network namespaces");
    Path program =
        Programs.fromText(
            Build.O32,
            "talker.c",
            "#include \"pmon.h\"\nint main(void) { pmon_printf(\"running\\n\"); for (;;) if (%d) pmon_printf(\"still\\n\"); }"
                .formatted(printing ? 1 : 0));
    try (Child hosts =
        new Child(
            Project.script(
                List.of(
                    "unshare",
                    "--map-root-user",
                    "--net",
                    "sh",
                    "-c",
                    TWO_HOSTS,
                    "sh",
                    Project.file("bin/mipsbridge").toString(),
                    program.toString())))) {
      hosts.output().await("Listening on port");
      hosts.type("\n");
      hosts.output().await("running");
      hosts.type("\n");

      if (printing) {
        hosts.errors().await("has stopped acknowledging");
      }
      hosts.errors().await("gives back board");

      assertThat(hosts.errors().text()).doesNotContain("\tat ");
    }
  }
}
