package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bridge that serves the boards of a lab file. */
class LabIT {
  @Test
  void plainRemoteTakesTheFirstFreeBoardOrTheOneWhosePortItUses(@TempDir Path folder)
      throws IOException {
    String text =
        """
        [[board]]
        link = "sim"
        name = "a"

        [[board]]
        link = "sim"
        name = "b"
        port = 0

        [[board]]
        link = "sim"
        name = "c"
        """;
    Path file =
        Files.writeString(
            folder.resolve("lab.toml"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    try (Bridge bridge = new Bridge("--config", file.toString());
        Gdb own = new Gdb(Members.program(11));
        Gdb first = new Gdb(Members.program(11));
        Gdb second = new Gdb(Members.program(22));
        Gdb late = new Gdb(Members.program(11))) {
      String port =
          bridge
              .process()
              .errors()
              .await(Pattern.compile("Board b has port (\\d+)\n"), 0, Child.PATIENCE)
              .group(1);
      own.connect("remote 127.0.0.1:" + port);
      assertThat(first.connect("remote 127.0.0.1:" + bridge.port()))
          .contains("This is board 1, a.");
      assertThat(second.connect("remote 127.0.0.1:" + bridge.port()))
          .contains("This is board 3, c.");
      assertThat(late.run("target remote 127.0.0.1:" + port))
          .containsPattern("board b is held by 127.0.0.1:\\d+ since ");
      assertThat(late.run("target remote 127.0.0.1:" + bridge.port()))
          .contains("board a is held by", "board c is held by");
      assertThat(second.run("load", "continue")).contains("exited with code 026");
      assertThat(own.run("load", "continue")).contains("exited with code 013");
    }
  }

  @Test
  void aMistakeInTheFileIsNamedWithItsLineAndTheNearestKey(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("lab.toml"), "[[board]]\nlink = \"sim\"\nbuad = 9600\n");
    Child.Exit exit = Child.run(Project.mipsbridge(List.of("serve", "--config", file.toString())));
    assertThat(exit)
        .isEqualTo(
            new Child.Exit(
                2, "", "mipsbridge: " + file + ":3: unknown key 'buad'. Did you mean 'baud'?\n"));
  }

  @Test
  void anUnpluggedBoardStopsNoOtherAndIsTriedAgain(@TempDir Path folder) throws IOException {
    Path socket = folder.resolve("ttyUSB0");
    try (Bridge bridge = Members.lab(socket + ",name=late", "sim,name=b");
        Gdb gdb = Members.extended(bridge)) {
      assertThat(gdb.run("info os processes")).containsPattern("\n1 +late +pmon +offline");
      assertThat(gdb.run("attach 1", "monitor last-error")).contains("failed", socket.toString());
      assertThat(gdb.run("attach 2", "load", "continue")).contains("exited with code 013");
      try (Sim sim = new Sim(Board.PMON);
          PseudoTerminal adapter = new PseudoTerminal(sim.port())) {
        Files.createSymbolicLink(socket, adapter.device());
        assertThat(gdb.run("attach 1", "load", "continue"))
            .contains("(process 1) exited with code 013");
      }
    }
  }

  @Test
  void aBoardThatIsStuckDelaysNoOtherBoardOrConnection() {
    try (Sim sim = new Sim(Board.PMON);
        LineTap tap = new LineTap(sim.port());
        Bridge bridge =
            Members.lab(tap.link() + ",timeout=100s,retransmit-timeout=100s,retries=1000", "sim");
        RspClient stuck = new RspClient(bridge.port());
        Gdb gdb = Members.extended(bridge)) {
      assertThat(stuck.request("?")).startsWith("T");
      CompletableFuture<Object> lineFree = new CompletableFuture<>();
      tap.setFilter(
          (direction, value) -> {
            lineFree.join();
            return value;
          });
      stuck.send("m80100000,4");
      assertThat(gdb.run("attach 2", "load", "continue")).contains("exited with code 013");
      lineFree.complete(this);
      assertThat(stuck.reply()).matches("\\p{XDigit}{8}");
    }
  }

  @Test
  void whatOneClientNegotiatesReachesNoOtherAndDiesWithIt() {
    try (Bridge bridge = Members.lab("sim", "sim,disable-packet=vCont;r", "sim");
        RspClient modern = new RspClient(bridge.port());
        RspClient old = new RspClient(bridge.port())) {
      // In LLDB's order.
      modern.stopAcknowledging();
      assertThat(modern.request("qSupported:multiprocess+")).contains("multiprocess+");
      assertThat(old.request("qSupported")).doesNotContain("multiprocess");
      assertThat(modern.request("qC")).isEqualTo("QCp1.1");
      old.send("qC");
      assertThat((char) old.receiveRaw()).isEqualTo('+');
      assertThat(old.reply()).isEqualTo("QC2");
      assertThat(old.request("vCont?")).isEqualTo("vCont;c;C;s;S;t");
      assertThat(modern.request("vCont?")).isEqualTo("vCont;c;C;s;S;t;r");
      modern.close();
      try (RspClient next = new RspClient(bridge.port())) {
        next.send("qAttached");
        assertThat((char) next.receiveRaw()).isEqualTo('+');
      }
    }
  }
}
