package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;

/** The image and the compose file on a real engine, which {@code bin/test} finds or starts. */
@Tag("containers")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ContainerIT {
  private static final int GDB_PORT = 3333;
  private static final int HTTP_PORT = 8080;

  private final DockerClient docker = DockerClientFactory.lazyClient();
  @AutoClose private final Image image = new Image();

  @Test
  void asItComesItIsHealthyNotRootAndHasItsSerialDriver() throws IOException, InterruptedException {
    try (GenericContainer<?> bridge =
        container().waitingFor(Wait.forHealthcheck().withStartupTimeout(Child.PATIENCE))) {
      bridge.start();

      assertThat(
              bridge
                  .execInContainer(
                      "bash",
                      "-c",
                      ": >$XDG_STATE_HOME/mipsbridge/journal && echo \"$(</proc/1/status)\"")
                  .getStdout())
          .containsPattern("Name:\\s+java")
          .containsPattern("Uid:(\\s+10001){4}");
      assertThat(bridge.execInContainer("mipsbridge", "ports").getExitCode()).isZero();
      assertThat(
              bridge
                  .execInContainer("bash", "-c", "MIPSBRIDGE_HEALTH_PORT=8081 healthcheck")
                  .getExitCode())
          .as("the health check, where nothing answers")
          .isEqualTo(1);

      docker.stopContainerCmd(bridge.getContainerId()).withTimeout(60).exec();
      assertThat(bridge.getCurrentContainerInfo().getState().getExitCodeLong())
          .as("it ends on SIGTERM, without being killed")
          .isEqualTo(143);
    }
  }

  @Test
  void theBridgeOutlivesItsBoardsContainerAndServesItAgainWhenItIsBack()
      throws IOException, InterruptedException {
    try (Network network = Network.newNetwork();
        GenericContainer<?> board =
            listening(network, "sim --debug-button").withNetworkAliases("board");
        GenericContainer<?> bridge =
            listening(network, "serve --http-port 8080 --board tcp:board:4001,name=far,timeout=2s")
                .withExposedPorts(GDB_PORT, HTTP_PORT)) {
      board.start();
      bridge.start();
      String address = bridge.getHost() + ":" + bridge.getMappedPort(GDB_PORT);
      URI boards =
          URI.create(
              "http://" + bridge.getHost() + ":" + bridge.getMappedPort(HTTP_PORT) + "/boards");
      Path workload = Programs.workload(Build.O32);
      Path spinner =
          Programs.fromText(
              Build.O32,
              "spin.c",
              "#include \"pmon.h\"\nint main(void) { pmon_printf(\"spinning\\n\"); for (;;); }");

      MainJob.debugTheWorkload("remote " + address);
      assertExits(17, Child.run(run(workload, address)));

      try (Gdb gdb = new Gdb(spinner)) {
        gdb.connect("remote " + address);
        gdb.run("load");
        gdb.start("continue");
        gdb.awaitText("spinning");
        docker.stopContainerCmd(board.getContainerId()).exec();
        assertThat(gdb.awaitPrompt()).contains("board:4001").doesNotContain("exited");
      }
      assertThat(read(boards)).contains("\"offline\"");
      assertThat(bridge.execInContainer("healthcheck").getExitCode())
          .as("the bridge itself is well")
          .isZero();

      startAgain(board, 2);
      try (Child job = new Child(run(spinner, address))) {
        job.output().await("spinning");
        docker.killContainerCmd(board.getContainerId()).exec();
        Child.Exit exit = job.awaitExit();
        assertExits(125, exit);
        assertThat(exit.errors()).contains("board:4001");
      }

      startAgain(board, 3);
      assertExits(17, Child.run(run(workload, address)));
      assertThat(bridge.getLogs()).doesNotContain("\tat ");
    }
  }

  @Test
  void theComposeFileServesTwoBoards() {
    try {
      compose("up", "--detach");
      String address = compose("port", "bridge", "3333").strip();
      Eventually.holds(() -> compose("logs").split("Listening on port", -1).length > 3);

      assertThat(address).startsWith("127.0.0.1:");
      MainJob.debugTheWorkload("remote " + address);
      assertExits(
          17,
          Child.run(
              run(Programs.workload(Build.O32.with(Endian.LITTLE)), address, "--tag", "little")));
    } finally {
      compose("down", "--volumes");
    }
  }

  private GenericContainer<?> container() {
    return new GenericContainer<>(image.name()).withImagePullPolicy(name -> false);
  }

  /** A container that runs this command, open to its network. */
  private GenericContainer<?> listening(Network network, String command) {
    String subnet =
        docker
            .inspectNetworkCmd()
            .withNetworkId(network.getId())
            .exec()
            .getIpam()
            .getConfig()
            .get(0)
            .getSubnet();
    return container()
        .withNetwork(network)
        .withCommand(command + " --bind 0.0.0.0 --allow " + subnet)
        .waitingFor(
            Wait.forLogMessage("Listening on port .*\n", 1).withStartupTimeout(Child.PATIENCE));
  }

  private void startAgain(GenericContainer<?> board, int starts) {
    Eventually.holds(() -> !board.isRunning());
    docker.startContainerCmd(board.getContainerId()).exec();
    Eventually.holds(() -> board.getLogs().split("Listening on port", -1).length > starts);
  }

  private static ProcessBuilder run(Path program, String address, String... more) {
    return Project.mipsbridge(
        Stream.concat(
                Stream.of("run", program.toString(), "--connect", address, "--wait", "90s"),
                Stream.of(more))
            .toList());
  }

  private static void assertExits(int status, Child.Exit exit) {
    assertThat(exit.status()).as(exit.toString()).isEqualTo(status);
  }

  private static String read(URI address) throws IOException {
    try (InputStream page = address.toURL().openStream()) {
      return new String(page.readAllBytes(), UTF_8);
    }
  }

  /** Runs Compose on free ports and a network of its own, beside any copy that the user has up. */
  private String compose(String... arguments) {
    String eitherCompose =
        "if docker compose version >/dev/null 2>&1; then exec docker compose \"$@\"; fi; exec docker-compose \"$@\"";
    List<String> command = new ArrayList<>(List.of("sh", "-c", eitherCompose, "compose"));
    command.addAll(
        List.of("-p", image.name(), "-f", Project.file("docker/compose.yaml").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .putAll(
            Map.of(
                "MIPSBRIDGE_IMAGE",
                image.name(),
                "MIPSBRIDGE_GDB_PORT",
                "",
                "MIPSBRIDGE_HTTP_PORT",
                "",
                "MIPSBRIDGE_SUBNET",
                "10.233." + Math.floorMod(image.name().hashCode(), 256) + ".0/24"));
    return Child.outputOf(builder);
  }
}
