package io.mipsbridge.lab;

/** The value of {@code download=}. For UDP the host is the board; for TFTP it is the server. */
public record DownloadSpec(Kind kind, String host, int port) {
  private static final int TFTP_PORT = 69;

  public enum Kind {
    SERIAL,
    UDP,
    TFTP
  }

  static DownloadSpec parse(String text) {
    if (text.equals("serial")) {
      return new DownloadSpec(Kind.SERIAL, "", 0);
    }
    // The host is typed at the board's prompt, so it must not be able to start a second command.
    Values.matching(
        text,
        "udp:[\\w.-]+:\\d+|tftp:\\w[\\w.-]*(:\\d+)?",
        "serial, udp:HOST:PORT or tftp:HOST[:PORT]");
    String rest = text.substring(text.indexOf(':') + 1);
    Values.Endpoint endpoint = Values.endpoint(rest.contains(":") ? rest : rest + ":" + TFTP_PORT);
    return new DownloadSpec(
        text.startsWith("udp") ? Kind.UDP : Kind.TFTP, endpoint.host(), endpoint.port());
  }
}
