package io.mipsbridge.simulator.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;

/** IDT's binary S-records. It prints nothing, and only a sound end record ends it. */
public final class BinaryDownload {
  private BinaryDownload() {}

  public static void run(Machine machine, Terminal host) {
    host.flushAndSetMode(TerminalMode.BINARY);
    LoadTarget target = new LoadTarget(machine.memory());
    char previous = 0;
    while (target.entry().isEmpty()) {
      char character = host.read();
      if (previous == 'S' && "0123789".indexOf(character) >= 0) {
        char count = host.read();
        byte[] bytes = (count + host.read(count)).getBytes(ISO_8859_1);
        host.write(load(character, bytes, target) ? LineSource.ACK : LineSource.NAK);
      }
      previous = character;
    }
    host.flushAndSetMode(TerminalMode.SANE);
    machine.memory().flushCache();
    machine.registers().set(SavedRegisters.PC, target.entry().getAsInt());
  }

  private static boolean load(char type, byte[] bytes, LoadTarget target) {
    try {
      SRecord record = new SRecord(type, bytes);
      record.checkSum();
      if (type >= '7') {
        target.end(record.address());
      } else if (type != '0') {
        target.store(record.address(), record.data());
      }
      return true;
    } catch (BadRecord e) {
      return false;
    }
  }
}
