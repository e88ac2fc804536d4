package io.mipsbridge.lab;

import io.mipsbridge.monitor.link.Rfc2217Link;
import java.util.Optional;

/** Where a board's UART is. */
public sealed interface LinkSpec {
  record Device(String path) implements LinkSpec {}

  record Tcp(String host, int port) implements LinkSpec {}

  record Rfc2217(String host, int port, Rfc2217Link.Options options) implements LinkSpec {
    public Rfc2217(String host, int port) {
      this(host, port, Rfc2217Link.Options.DEFAULT);
    }
  }

  record Simulator() implements LinkSpec {}

  static LinkSpec parse(String text) {
    Optional<LinkUrl> url = LinkUrl.of(text);
    return parse(
        url.map(LinkUrl::shortForm).orElse(text),
        url.map(LinkUrl::serverOptions).orElse(Rfc2217Link.Options.DEFAULT));
  }

  private static LinkSpec parse(String text, Rfc2217Link.Options options) {
    if (text.equals("sim")) {
      return new Simulator();
    }
    if (text.startsWith("tcp:")) {
      Values.Endpoint endpoint = Values.endpoint(text.substring("tcp:".length()));
      return new Tcp(endpoint.host(), endpoint.port());
    }
    if (text.startsWith("rfc2217:")) {
      Values.Endpoint endpoint = Values.endpoint(text.substring("rfc2217:".length()));
      return new Rfc2217(endpoint.host(), endpoint.port(), options);
    }
    if (text.isEmpty() || text.contains("=") || text.matches("[^/\\\\]+:\\d+")) {
      throw new ConfigException(
          "expected a serial device, tcp:HOST:PORT, rfc2217:HOST:PORT, socket://HOST:PORT or sim");
    }
    return new Device(text);
  }

  /** Where it leads: the same text for every spelling of a server's port, whatever it speaks. */
  default String place() {
    if (this instanceof Tcp tcp) {
      return "tcp:" + new Values.Endpoint(tcp.host(), tcp.port()).normalForm();
    }
    if (this instanceof Rfc2217 server) {
      return new Tcp(server.host(), server.port()).place();
    }
    return this instanceof Device device ? device.path() : "sim";
  }
}
