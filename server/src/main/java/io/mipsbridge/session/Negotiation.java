package io.mipsbridge.session;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.rsp.RspServer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The features that one connection has agreed on, or has had turned off. */
final class Negotiation {
  static final String MULTIPROCESS = "multiprocess";
  private static final String BINARY_UPLOAD = "binary-upload";
  static final String RANGE_STEPPING = "vCont;r";
  private static final String CONDITIONS = "ConditionalBreakpoints";
  private static final List<String> TRAP_TYPES = List.of("Z0", "Z1", "Z2", "Z3", "Z4");

  private final Set<String> disabled = new HashSet<>();
  private final GPacketSize gPacket = new GPacketSize(this);
  private Set<String> offered = Set.of();
  private boolean extended;
  private boolean job;

  Negotiation(SessionOptions options) {
    disabled.addAll(options.disabledPackets());
    if (options.boards().size() == 1) {
      obey(options.boards().get(0).spec());
    }
  }

  static List<String> disableable() {
    return Stream.of(
            PacketTable.names(),
            TRAP_TYPES,
            List.of(MULTIPROCESS, BINARY_UPLOAD, RANGE_STEPPING, CONDITIONS))
        .flatMap(List::stream)
        .toList();
  }

  /** A board's own limits hold for the rest of the connection that takes it. */
  void obey(BoardSpec board) {
    disabled.addAll(board.all(BoardKeys.DISABLE_PACKET));
    if (!board.get(BoardKeys.OPTIMIZE)) {
      disabled.addAll(List.of(RANGE_STEPPING, CONDITIONS));
    }
  }

  boolean allows(String name) {
    return !disabled.contains(name) && !(name.equals("vCont?") && disabled.contains("vCont"));
  }

  /** Takes the client's {@code qSupported}, and returns ours. */
  String answer(List<String> offers) {
    offered = Set.copyOf(offers);
    List<String> ours =
        new ArrayList<>(List.of("PacketSize=" + Integer.toHexString(RspServer.MAX_PACKET)));
    Stream.of("QStartNoAckMode", "qXfer:features:read", "qXfer:osdata:read", CONDITIONS)
        .filter(this::allows)
        .forEach(name -> ours.add(name + "+"));
    if (agreed(MULTIPROCESS)) {
      ours.add(MULTIPROCESS + "+");
    }
    // No gdb offers it. LLDB would expect gdb's form of the reply if it heard of it.
    if (allows(BINARY_UPLOAD) && allows("x") && !isLldb()) {
      ours.add(BINARY_UPLOAD + "+");
    }
    if (allows("vCont")) {
      ours.add("vContSupported+");
      ours.add("QNonStop" + (allows("QNonStop") ? "+" : "-"));
    }
    return String.join(";", ours);
  }

  boolean agreed(String feature) {
    return offered.contains(feature + "+") && allows(feature);
  }

  /** LLDB never names itself, but gdb lists only i386 here. */
  boolean isLldb() {
    return offered.stream()
        .anyMatch(offer -> offer.startsWith("xmlRegisters=") && offer.contains("mips"));
  }

  /** Every gdb since 7.2 offers this, and no other client has a use for it. */
  private boolean isGdb() {
    return offered.contains("qRelocInsn+");
  }

  /** A gdb proves that it reads XML only if it was built for x86 as well. */
  boolean mayLackXml() {
    return isGdb() && offered.stream().noneMatch(offer -> offer.startsWith("xmlRegisters="));
  }

  /** Whether the client is one that falls back on {@code p} and {@code P}, unless told not to. */
  boolean hasSingleRegisterPackets() {
    return isGdb() && allows("p") && allows("P");
  }

  GPacketSize gPacket() {
    return gPacket;
  }

  void beginJob() {
    job = true;
    extend();
  }

  boolean isJob() {
    return job;
  }

  void extend() {
    extended = true;
  }

  /** Whether this is {@code extended-remote}, which outlives its programs. */
  boolean extended() {
    return extended;
  }

  /** Each board is a process with one thread, and both have the board's number. */
  String threadId(Inferior inferior) {
    String number = Integer.toHexString(inferior.pid());
    return agreed(MULTIPROCESS) ? "p" + number + "." + number : number;
  }
}
