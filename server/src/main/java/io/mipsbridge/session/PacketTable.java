package io.mipsbridge.session;

import io.mipsbridge.target.Motion;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Names every packet that is served. Any other gets the empty reply. */
final class PacketTable {
  /** How a packet's failure is told. */
  enum Errors {
    /** As {@code Enn}: gdb 13 would take anything else for data. */
    NUMBER,
    /** The same, and not logged. */
    QUIET,
    TEXT,
    /** The cause is printed on gdb's console first, as is possible while it waits for output. */
    CONSOLE
  }

  /** Whether a client that has not asked for a board is given one first. */
  enum Needs {
    NOTHING,
    BOARD
  }

  record Entry(String name, Needs needs, Errors errors, Handler handler) {
    /**
     * A connection stays until its user has read why the board was lost, which gdb does not print
     * for every packet. A monitor command may yet bring the board back.
     */
    boolean endsALostSession() {
      return (errors == Errors.TEXT || errors == Errors.CONSOLE)
          && !Set.of("qRcmd", "Z", "z").contains(name);
    }
  }

  private static final List<Entry> ENTRIES =
      List.of(
          plain("qSupported", Errors.TEXT, QueryPackets::supported),
          plain("QStartNoAckMode", Errors.NUMBER, QueryPackets::startNoAck),
          plain("!", Errors.NUMBER, ProcessPackets::extend),
          onBoard("qXfer:features:read", Errors.QUIET, QueryPackets::targetDescription),
          plain("qXfer:osdata:read", Errors.NUMBER, ProcessList::read),
          onBoard("qTStatus", Errors.QUIET, QueryPackets::traceStatus),
          onBoard("qSymbol", Errors.QUIET, QueryPackets::symbol),
          onBoard("qRcmd", Errors.CONSOLE, MonitorCommands::run),
          plain("qAttached", Errors.NUMBER, ProcessPackets::wasAttached),
          plain("vAttach", Errors.TEXT, ProcessPackets::attach),
          plain("vRun", Errors.TEXT, ProcessPackets::run),
          plain("D", Errors.TEXT, ProcessPackets::detach),
          plain("vKill", Errors.TEXT, ProcessPackets::killOne),
          plain("k", Errors.NUMBER, ProcessPackets::kill),
          plain("vFile", Errors.NUMBER, FilePackets::serve),
          onBoard("qC", Errors.QUIET, ThreadPackets::current),
          onBoard("qfThreadInfo", Errors.QUIET, ThreadPackets::list),
          plain("qsThreadInfo", Errors.NUMBER, Handler.always("l")),
          onBoard("qThreadExtraInfo", Errors.QUIET, ThreadPackets::describe),
          plain("H", Errors.QUIET, ThreadPackets::select),
          onBoard("T", Errors.QUIET, ThreadPackets::alive),
          onBoard("g", Errors.NUMBER, RegisterPackets::readMany),
          onBoard("G", Errors.TEXT, RegisterPackets::writeMany),
          onBoard("p", Errors.TEXT, RegisterPackets::readOne),
          onBoard("P", Errors.TEXT, RegisterPackets::writeOne),
          onBoard("m", Errors.QUIET, MemoryPackets::readHex),
          onBoard("x", Errors.QUIET, MemoryPackets::readBinary),
          onBoard("M", Errors.NUMBER, MemoryPackets::writeHex),
          onBoard("X", Errors.NUMBER, MemoryPackets::writeBinary),
          onBoard("qCRC", Errors.NUMBER, MemoryPackets::crc),
          onBoard("qSearch:memory", Errors.NUMBER, MemoryPackets::search),
          onBoard("Z", Errors.TEXT, TrapPackets::insert),
          onBoard("z", Errors.TEXT, TrapPackets::remove),
          onBoard("QNonStop", Errors.TEXT, RunPackets::setNonStop),
          onBoard("?", Errors.TEXT, RunPackets::status),
          onBoard("c", Errors.CONSOLE, RunPackets.plain(new Motion.Continue(), false)),
          onBoard("C", Errors.CONSOLE, RunPackets.plain(new Motion.Continue(), true)),
          onBoard("s", Errors.CONSOLE, RunPackets.plain(new Motion.Step(), false)),
          onBoard("S", Errors.CONSOLE, RunPackets.plain(new Motion.Step(), true)),
          plain("vCont?", Errors.NUMBER, RunPackets::actions),
          onBoard("vCont", Errors.CONSOLE, RunPackets::resume),
          plain("vStopped", Errors.NUMBER, RunPackets::nextStop),
          plain("vCtrlC", Errors.NUMBER, RunPackets::interrupt),
          plain("QMipsbridge.Job", Errors.TEXT, JobPackets::begin),
          plain("vMipsbridge.Input?", Errors.TEXT, Handler.always(Handler.OK)),
          plain("vMipsbridge.Input", Errors.TEXT, JobPackets::type),
          plain("vMipsbridge.Recover", Errors.TEXT, JobPackets::recover));

  private PacketTable() {}

  private static Entry plain(String name, Errors errors, Handler handler) {
    return new Entry(name, Needs.NOTHING, errors, handler);
  }

  private static Entry onBoard(String name, Errors errors, Handler handler) {
    return new Entry(name, Needs.BOARD, errors, handler);
  }

  static List<String> names() {
    return ENTRIES.stream().map(Entry::name).toList();
  }

  static Optional<Entry> find(String packet) {
    return ENTRIES.stream().filter(entry -> isNamed(entry.name(), packet)).findFirst();
  }

  // A long name ends at a separator, so that qC is not taken for the start of qCRC.
  private static boolean isNamed(String name, String packet) {
    return packet.startsWith(name)
        && (name.length() == 1
            || packet.length() == name.length()
            || ":;,".indexOf(packet.charAt(name.length())) >= 0);
  }
}
