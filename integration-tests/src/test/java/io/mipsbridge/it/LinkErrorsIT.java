package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A link that cannot be used gets one message, with the cause and the remedy. */
class LinkErrorsIT {
  private static final int BENCH_ERROR = 125;
  private static final int XOFF = 0x13;
  private static final Path PROGRAM = Programs.workload(Build.O32);

  @TempDir Path folder;

  private static ProcessBuilder serve(Object link) {
    return Project.mipsbridge(List.of("serve", "--port", "0", "--board", link.toString()));
  }

  private static String onlyMessageOf(ProcessBuilder command) {
    Child.Exit exit = Child.run(command);
    assertThat(exit.status()).as("%s", exit).isEqualTo(BENCH_ERROR);
    assertThat(exit.errors()).startsWith("mipsbridge: ").hasLineCount(1);
    return exit.errors();
  }

  @Test
  void aMissingPathIsNotTakenForTheDeviceOfTheSameName() {
    Path missing = folder.resolve("ptmx");
    assertThat(onlyMessageOf(serve(missing)))
        .contains(missing + " does not exist", "plugged in", "mipsbridge ports");
  }

  @Test
  void whatIsNoSerialPortIsCalledSo() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "kept");
    assertThat(onlyMessageOf(serve(file))).contains("is not a serial port");
    assertThat(file).hasContent("kept");
    Path pipe = folder.resolve("pipe");
    Child.outputOf(new ProcessBuilder("mkfifo", pipe.toString()));
    assertThat(onlyMessageOf(serve(pipe))).contains("is not a serial port");
  }

  @Test
  void aPortThatAnotherBridgeHasIsBusyAndItsHolderIsNamed() {
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        WiredBridge first = new WiredBridge(board.cable().device())) {
      long pid = first.process().family().get(0).pid();
      assertThat(onlyMessageOf(serve(board.cable().device())))
          .contains("is busy. Close the program", "java, process " + pid);
    }
  }

  @Test
  void aPortWithOnlyALockFileIsBusyToo() {
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        Ser2net holder = new Ser2net(board.cable().device());
        RspClient itsUser = new RspClient(holder.port())) {
      itsUser.sendRaw("\r");
      Eventually.holds(() -> board.cable().signals().contains("line 9600 8N1 none"));
      assertThat(onlyMessageOf(serve(board.cable().device())))
          .contains("is busy", "ser2net, process ");
    }
  }

  @Test
  void aForbiddenPortNamesTheGroupToJoin() throws IOException {
    try (WiredBoard board = new WiredBoard(Profile.PMON)) {
      Path device = Path.of(board.cable().device());
      Files.setPosixFilePermissions(device, PosixFilePermissions.fromString("---------"));
      ProcessBuilder command = serve(device);
      if (Files.isReadable(device)) {
        // Root gives up its right to ignore permissions.
        command
            .command()
            .addAll(0, List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search"));
      }
      assertThat(onlyMessageOf(command)).contains("permission denied", "usermod -aG dialout");
    }
  }

  @Test
  void aSerialDriverThatCannotBeLoadedSaysWhatToDo() {
    try (WiredBoard board = new WiredBoard(Profile.PMON)) {
      ProcessBuilder command = serve(board.cable().device());
      // Another processor's library fails to load as one in a noexec folder does.
      command
          .environment()
          .put(
              "MIPSBRIDGE_JAVA_OPTS",
              "-Dos.arch_full=ppc64le -Djava.io.tmpdir=" + folder + " -Duser.home=" + folder);
      assertThat(onlyMessageOf(command)).contains("noexec", "-Djava.io.tmpdir=DIR");
    }
  }

  @Test
  void aPortThatFlowControlHoldsDoesNotHangTheBridge() throws IOException {
    try (ServerSocket farEnd = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        PseudoTerminal terminal = new PseudoTerminal(farEnd.getLocalPort());
        Socket board = farEnd.accept();
        Bridge bridge =
            new Bridge("--board", terminal.device() + ",baud=460800,flow-control=xonxoff");
        RspClient client = new RspClient(bridge.port())) {
      board.getOutputStream().write(XOFF);
      assertThat(client.request("?")).contains("takes no output", "flow-control=");
    }
  }

  @Test
  void gdbsUserIsToldWhyTheBoardCannotBeReachedAndCanTryAgain() {
    try (WiredBoard off = new WiredBoard(Profile.PMON);
        WiredBoard unplugged = new WiredBoard(Profile.PMON);
        WiredBoard fast = new WiredBoard(WiredBoard.options(Profile.PMON).withBaud(38400));
        WiredBoard other = new WiredBoard(Profile.DDB);
        WiredBoard raw = new WiredBoard(Profile.PMON)) {
      off.switchOff();
      String missing = unplugged.cable().device();
      unplugged.cable().unplug();
      List<String> links =
          List.of(
              off.cable().device() + ",reset=break",
              missing,
              fast.cable().device(),
              other.cable().tcp(),
              raw.cable().tcp().replace("tcp:", "rfc2217:"));
      List<String> messages =
          List.of(
              "does not answer. Check its power, the cable and baud=",
              "does not exist. Is the adapter plugged in?",
              "9600 is probably not its baud rate",
              "NEC010>\". Name its monitor with monitor=",
              "does not speak RFC 2217");
      try (WiredBridge bridge = new WiredBridge(links, List.of())) {
        // The last line of its start, which also reports the missing device.
        bridge.process().errors().await("Board b4 has port");
        int logged = bridge.log().length();
        SideBySide.forEachIndex(
            links.size(),
            index -> {
              try (Gdb gdb = new Gdb(PROGRAM)) {
                assertThat(gdb.run("target " + bridge.remote(index)))
                    .containsOnlyOnce(messages.get(index));
                Eventually.holds(() -> bridge.log().indexOf(messages.get(index), logged) >= 0);
                assertThat(bridge.log().substring(logged)).containsOnlyOnce(messages.get(index));
              }
            });
        assertThat(off.cable().signals())
            .as("no reset that was not asked for")
            .doesNotContain("break on");
        off.switchOn();
        unplugged.cable().plugIn();
        SideBySide.forEachIndex(2, index -> bridge.connectGdb(index, PROGRAM).close());
      }
    }
  }
}
