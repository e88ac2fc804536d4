package io.mipsbridge.session;

import io.mipsbridge.target.Motion;
import java.util.List;
import java.util.Optional;

/** Names every packet that is served. Any other gets the empty reply. */
final class PacketTable {
  /** How a packet's failure is told to gdb. */
  enum Errors {
    /** gdb 13 would read anything but {@code Enn} as data. */
    NUMBER,
    TEXT,
    /** The cause is printed on gdb's console first, as is possible while it waits for output. */
    CONSOLE
  }

  record Entry(String name, Errors errors, Handler handler) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry("qSupported", Errors.TEXT, QueryPackets::supported),
          new Entry("QStartNoAckMode", Errors.NUMBER, QueryPackets::startNoAck),
          new Entry("qXfer:features:read", Errors.NUMBER, QueryPackets::targetDescription),
          new Entry("qSymbol", Errors.NUMBER, QueryPackets::symbol),
          new Entry("qRcmd", Errors.CONSOLE, MonitorCommands::run),
          // "Attached" makes gdb detach when it quits, rather than kill.
          new Entry("qAttached", Errors.NUMBER, Handler.always("1")),
          new Entry("qC", Errors.NUMBER, Handler.always("QC1")),
          new Entry("qfThreadInfo", Errors.NUMBER, Handler.always("m1")),
          new Entry("qsThreadInfo", Errors.NUMBER, Handler.always("l")),
          new Entry("H", Errors.NUMBER, Handler.always(Handler.OK)),
          new Entry("T", Errors.NUMBER, Handler.always(Handler.OK)),
          new Entry("g", Errors.NUMBER, RegisterPackets::readFirst),
          new Entry("G", Errors.TEXT, RegisterPackets::writeMany),
          new Entry("p", Errors.TEXT, RegisterPackets::readOne),
          new Entry("P", Errors.TEXT, RegisterPackets::writeOne),
          new Entry("m", Errors.NUMBER, MemoryPackets::readHex),
          new Entry("x", Errors.NUMBER, MemoryPackets::readBinary),
          new Entry("M", Errors.NUMBER, MemoryPackets::writeHex),
          new Entry("X", Errors.NUMBER, MemoryPackets::writeBinary),
          new Entry("qCRC", Errors.NUMBER, MemoryPackets::crc),
          new Entry("qSearch:memory", Errors.NUMBER, MemoryPackets::search),
          new Entry("Z", Errors.TEXT, TrapPackets::insert),
          new Entry("z", Errors.TEXT, TrapPackets::remove),
          new Entry("?", Errors.NUMBER, RunPackets::lastStop),
          new Entry("c", Errors.CONSOLE, RunPackets.plain(new Motion.Continue(), false)),
          new Entry("C", Errors.CONSOLE, RunPackets.plain(new Motion.Continue(), true)),
          new Entry("s", Errors.CONSOLE, RunPackets.plain(new Motion.Step(), false)),
          new Entry("S", Errors.CONSOLE, RunPackets.plain(new Motion.Step(), true)),
          new Entry("vCont?", Errors.NUMBER, RunPackets::actions),
          new Entry("vCont", Errors.CONSOLE, RunPackets::resume),
          new Entry("D", Errors.TEXT, RunPackets::detach),
          new Entry("vKill", Errors.TEXT, RunPackets::detach),
          new Entry("k", Errors.NUMBER, RunPackets::kill));

  private PacketTable() {}

  static Optional<Entry> find(String packet) {
    return ENTRIES.stream().filter(entry -> names(entry.name(), packet)).findFirst();
  }

  // A long name ends at a separator, so that qC is not taken for the start of qCRC.
  private static boolean names(String name, String packet) {
    return packet.startsWith(name)
        && (name.length() == 1
            || packet.length() == name.length()
            || ":;,".indexOf(packet.charAt(name.length())) >= 0);
  }
}
