package io.mipsbridge.lab;

/** Where a board's UART is. */
public sealed interface LinkSpec {
  record Device(String path) implements LinkSpec {}

  record Tcp(String host, int port) implements LinkSpec {}

  record Rfc2217(String host, int port) implements LinkSpec {}

  record Simulator() implements LinkSpec {}

  static LinkSpec parse(String text) {
    if (text.equals("sim")) {
      return new Simulator();
    }
    if (text.startsWith("tcp:")) {
      Values.Endpoint endpoint = Values.endpoint(text.substring("tcp:".length()));
      return new Tcp(endpoint.host(), endpoint.port());
    }
    if (text.startsWith("rfc2217:")) {
      Values.Endpoint endpoint = Values.endpoint(text.substring("rfc2217:".length()));
      return new Rfc2217(endpoint.host(), endpoint.port());
    }
    if (text.isEmpty() || text.contains("=") || text.matches("[^/\\\\]+:\\d+")) {
      throw new ConfigException(
          "expected a serial device, tcp:HOST:PORT, rfc2217:HOST:PORT or sim");
    }
    return new Device(text);
  }
}
