package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.link.ForwardingLink;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.link.Rfc2217Link;
import io.mipsbridge.monitor.link.SerialLink;
import io.mipsbridge.monitor.link.SerialSettings;
import io.mipsbridge.monitor.link.TcpLink;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.trace.Trace;
import io.mipsbridge.trace.TracedLink;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The links to one board. A serial device stays open between connections, because opening one
 * toggles DTR and RTS, which resets some boards. A terminal server's port is freed for others.
 */
public final class Ports implements AutoCloseable {
  private final BoardSpec spec;
  private final Optional<Trace> trace;
  private final Map<LinkSpec, Link> open = new HashMap<>();
  private @Nullable SimulatedBoard simulator;

  public Ports(BoardSpec spec, Optional<Trace> trace) {
    this.spec = spec;
    this.trace = trace;
  }

  /** The link for packets and downloads. */
  public Link host() {
    return forMonitor(traced(link(spec.link()), false));
  }

  /** The link with the prompt, if it is another. */
  public Optional<Link> console() {
    return separateConsole().map(this::forMonitor);
  }

  /** The link whose DTR, RTS or BREAK can reset the board. */
  Link resetLine() {
    return separateConsole().orElseGet(() -> traced(link(spec.link()), false));
  }

  // A BREAK meant to find the prompt would reset such a board, again and again while it boots.
  private Link forMonitor(Link link) {
    return spec.find(BoardKeys.RESET).equals(Optional.of(ResetSpec.Signal.BREAK))
        ? new WithoutBreak(link)
        : link;
  }

  private record WithoutBreak(Link link) implements ForwardingLink {
    @Override
    public boolean sendBreak() {
      return false;
    }
  }

  private Optional<Link> separateConsole() {
    if (spec.isSimulated() && hostUart() != 0) {
      return Optional.of(traced(new SimulatorLink(simulator().uart(0)), true));
    }
    return spec.find(BoardKeys.CONSOLE).map(console -> traced(link(console), true));
  }

  /** Opens what stays open, to find a wrong path early. */
  void openDevices() {
    spec.places().stream().filter(LinkSpec.Device.class::isInstance).forEach(this::link);
  }

  private Link link(LinkSpec where) {
    if (open.get(where) instanceof SerialLink serial && !serial.isAlive()) {
      // After a replug the path may lead to another device.
      serial.close();
      open.remove(where);
    }
    return open.computeIfAbsent(where, this::connect);
  }

  private Link connect(LinkSpec where) {
    SerialSettings settings = new BoardSettings(spec).serial();
    if (where instanceof LinkSpec.Device device) {
      return SerialLink.open(device.path(), settings);
    }
    if (where instanceof LinkSpec.Tcp tcp) {
      return TcpLink.open(tcp.host(), tcp.port(), settings.baud());
    }
    if (where instanceof LinkSpec.Rfc2217 server) {
      return Rfc2217Link.open(server.host(), server.port(), settings, server.options());
    }
    return new SimulatorLink(simulator().uart(hostUart()));
  }

  private int hostUart() {
    return spec.get(BoardKeys.HOST_PORT).equals(MonitorOptions.CONSOLE_PORT) ? 0 : 1;
  }

  private SimulatedBoard simulator() {
    if (simulator == null) {
      String monitor = spec.text(BoardKeys.MONITOR).orElseThrow();
      BoardOptions defaults = BoardOptions.defaults();
      simulator =
          SimulatedBoard.start(
              defaults
                  .withMonitor(
                      Arrays.stream(MonitorProfile.values())
                          .filter(profile -> profile.id().equalsIgnoreCase(monitor))
                          .findFirst()
                          .orElse(MonitorProfile.PMON))
                  .withByteOrder(spec.find(BoardKeys.ENDIAN).orElse(ByteOrder.BIG_ENDIAN))
                  .withRegisterBits(spec.find(BoardKeys.REGISTERS).orElse(64))
                  .withBaud(spec.has(BoardKeys.BAUD) ? spec.get(BoardKeys.BAUD) : 0)
                  .withDebugButtonOnCtrlC(true));
    }
    return simulator;
  }

  void resetSimulator() {
    simulator().reset();
  }

  private Link traced(Link link, boolean console) {
    return trace.<Link>map(file -> new TracedLink(link, file, spec.name(), console)).orElse(link);
  }

  /** A connection has ended. */
  void release() {
    for (LinkSpec where : List.copyOf(open.keySet())) {
      if (where instanceof LinkSpec.Tcp || where instanceof LinkSpec.Rfc2217) {
        requireNonNull(open.remove(where)).close();
      } else if (where instanceof LinkSpec.Device) {
        // A board that was lost at its fast rate is looked for at the normal one first.
        Link device = requireNonNull(open.get(where));
        if (device.baud() != spec.get(BoardKeys.BAUD)) {
          device.setBaud(spec.get(BoardKeys.BAUD));
        }
      }
    }
  }

  @Override
  public void close() {
    open.values().forEach(Link::close);
    open.clear();
    if (simulator != null) {
      simulator.close();
    }
  }
}
