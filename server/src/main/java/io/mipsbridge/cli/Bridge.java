package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Host;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.AllowedPeers;
import io.mipsbridge.rsp.ListenRule;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.session.Session;
import io.mipsbridge.session.SessionOptions;
import io.mipsbridge.trace.Trace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;

/** A lab and the server in front of it, both tidied up when the process ends. */
record Bridge(Lab lab, RspServer server) {
  /** Touches no board and opens no port yet. */
  static Bridge open(LabOptions options, ListenRule rule) throws IOException {
    List<BoardSpec> boards = options.boards();
    boards.forEach(board -> requirePermissionForTftp(board, rule.peers()));
    Optional<Trace> trace = options.openTrace();
    Lab lab = new Lab(boards, new Host(trace, Optional.of(options.stateFolder()), rule.peers()));
    RspServer server =
        new RspServer(
            rule, trace.map(file -> (fromClient, bytes) -> file.aside("gdb", fromClient, bytes)));
    Shutdown.onExit(
        boards,
        () -> {
          server.close();
          lab.close();
          trace.ifPresent(Trace::close);
        });
    return new Bridge(lab, server);
  }

  private static void requirePermissionForTftp(BoardSpec board, AllowedPeers peers) {
    Optional<String> host = board.tftpListener();
    try {
      if (host.isPresent() && !peers.permitListeningOn(InetAddress.getByName(host.get()))) {
        throw new ConfigException(
            "board %s: serving TFTP on %s needs --allow CIDR, to name the board's network"
                .formatted(board.name(), host.get()));
      }
    } catch (UnknownHostException e) {
      throw new ConfigException(
          "board %s: the TFTP host %s is no address".formatted(board.name(), host.get()));
    }
  }

  /** Serves the whole lab to clients in this process. */
  SocketAddress listenInProcess() {
    SessionOptions options = SessionOptions.of(lab);
    return server.listenInProcess(client -> new Session(client, options));
  }
}
