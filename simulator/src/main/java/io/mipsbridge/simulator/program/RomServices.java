package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Rom;
import io.mipsbridge.simulator.terminal.Terminal;
import java.util.Optional;

/** What a program can call through the table in ROM. */
final class RomServices {
  private static final int LAST_CONSOLE_DESCRIPTOR = 2;
  private static final int S0 = 16;
  private static final int S7 = 23;
  private static final int T9 = 25;

  private final Cpu cpu;
  private final MonitorMemory memory;
  private final Terminal console;
  private final boolean is64Bit;

  RomServices(Cpu cpu, MonitorMemory memory, Terminal console, boolean is64Bit) {
    this.is64Bit = is64Bit;
    this.cpu = cpu;
    this.memory = memory;
    this.console = console;
  }

  /** Serves the call and returns to the caller, unless the call ends the run. */
  Optional<Stop> serve(Rom.Entry entry) {
    switch (entry) {
      case RESET -> throw new ControlPanel.Reset();
      case EXIT -> {
        memory.flushCache();
        return Optional.of(new Stop.Exited(argument(0) & 0xff));
      }
      case READ -> cpu.setGpr(SavedRegisters.V0, isConsole() ? read(argument(1), argument(2)) : -1);
      case WRITE ->
          cpu.setGpr(SavedRegisters.V0, isConsole() ? write(argument(1), argument(2)) : -1);
      case PRINTF -> cpu.setGpr(SavedRegisters.V0, printf());
      case FLUSH_CACHE -> flush(argument(0), argument(1));
    }
    spoilTemporaries();
    cpu.setPc(cpu.gpr(SavedRegisters.RA));
    return Optional.empty();
  }

  /** Real routines are compiled C: a caller that counts on v1, a0 to t7, t8 or t9 loses them. */
  private void spoilTemporaries() {
    for (int number = SavedRegisters.V0 + 1; number <= T9; number++) {
      if (number < S0 || number > S7) {
        cpu.setGpr(number, number);
      }
    }
  }

  private int argument(int index) {
    return (int) cpu.gpr(SavedRegisters.A0 + index);
  }

  private boolean isConsole() {
    return argument(0) >= 0 && argument(0) <= LAST_CONSOLE_DESCRIPTOR;
  }

  private int read(int buffer, int limit) {
    String text = console.read(limit);
    for (int i = 0; i < text.length(); i++) {
      memory.store(buffer + i, 1, text.charAt(i));
    }
    return text.length();
  }

  private int write(int buffer, int count) {
    for (int i = 0; i < count; i++) {
      console.write((char) memory.load(buffer + i, 1));
    }
    return Math.max(0, count);
  }

  private int printf() {
    String text = new Printf(new Arguments(cpu, memory), memory, is64Bit).format();
    console.print(text);
    return text.length();
  }

  /** Type 0 is the instruction cache, 1 the data cache and 2 the line of one address. */
  private void flush(int type, int address) {
    if (type == 0) {
      memory.flushCache();
    } else if (type == 2 && memory.isRam(address)) {
      memory.store(address, 1, memory.load(address, 1));
    }
  }
}
