package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one place where a connection's errors become replies. Used on the event loop. */
final class ErrorReplies {
  private static final Logger LOG = LoggerFactory.getLogger(ErrorReplies.class);

  private final Session session;
  private String last = "No error so far.";

  ErrorReplies(Session session) {
    this.session = session;
  }

  /** For a client that does not print the cause that it was sent. */
  String last() {
    return last;
  }

  void remember(String cause) {
    last = cause;
  }

  void send(PacketTable.Entry entry, MonitorException failure) {
    boolean lost = failure instanceof BoardLostException;
    // gdb reads through bad pointers as a matter of course.
    if (!failure.getMessage().equals(last)
        && (lost || entry.errors() != PacketTable.Errors.QUIET)) {
      String board =
          session
              .inferiors()
              .findCurrent()
              .map(inferior -> " (board " + inferior.name() + ")")
              .orElse("");
      LOG.warn("{}{}: {}", session.name(), board, failure.getMessage());
    }
    remember(failure.getMessage());
    GdbConsole console = session.console();
    boolean waitsForOutput = !entry.name().equals("vCont") || !(session.mode() instanceof NonStop);
    if (entry.errors() == PacketTable.Errors.CONSOLE && waitsForOutput) {
      console.open();
      console.notice(last);
    }
    console.close();
    boolean takesText =
        entry.errors() == PacketTable.Errors.TEXT && !session.negotiation().isLldb();
    session.client().send(takesText ? "E." + asPacketText(last) : "E01");
    if (lost && !session.negotiation().extended() && entry.endsALostSession()) {
      session.client().close();
    }
  }

  // gdb prints the reply without undoing its escapes.
  private static String asPacketText(String cause) {
    return new String(cause.replaceAll("[\\p{C}$#}*]", "?").getBytes(UTF_8), ISO_8859_1);
  }
}
