package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A running {@code mipsbridge serve} that can use a {@link Cable}'s device, with a port a board.
 */
final class WiredBridge implements AutoCloseable {
  private final TemporaryFolder state = TemporaryFolder.create();
  private final List<String> arguments =
      new ArrayList<>(List.of("serve", "--port", "0", "--state-dir", state.path().toString()));
  private Child process;

  WiredBridge(String... boards) {
    this(List.of(boards), List.of());
  }

  WiredBridge(List<String> boards, List<String> flags) {
    for (int i = 0; i < boards.size(); i++) {
      arguments.addAll(List.of("--board", boards.get(i) + ",port=0,name=b" + i));
    }
    arguments.addAll(flags);
    start();
  }

  /** Also after it has ended, as the same user would start it again. */
  void start() {
    if (process != null) {
      process.close();
    }
    process = new Child(UartShim.loadedInto(Project.mipsbridge(arguments)));
    process.awaitListening();
  }

  Child process() {
    return process;
  }

  String log() {
    return process.errors().text();
  }

  /** Boards count from 0, in the order given. */
  int port(int board) {
    return Integer.parseInt(
        process
            .errors()
            .await(Pattern.compile("Board b" + board + " has port (\\d+)\n"), 0, Child.PATIENCE)
            .group(1));
  }

  /** What gdb's {@code target} takes. */
  String remote(int board) {
    return "remote 127.0.0.1:" + port(board);
  }

  Gdb connectGdb(int board, Path program) {
    return Gdb.connectedTo(port(board), program, process.errors());
  }

  @Override
  public void close() {
    process.close();
    state.close();
    assertThat(log()).doesNotContain("\tat ");
  }
}
