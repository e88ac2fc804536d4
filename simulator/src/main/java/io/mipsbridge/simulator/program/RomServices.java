package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Rom;
import io.mipsbridge.simulator.terminal.Terminal;
import java.util.Optional;

/** The monitor's code that a running program can reach: its table's routines and its handler. */
final class RomServices {
  private static final int LAST_CONSOLE_DESCRIPTOR = 2;
  private static final int S0 = 16;
  private static final int S7 = 23;
  private static final int T9 = 25;

  private final Cpu cpu;
  private final MonitorMemory memory;
  private final Terminal console;
  private final ConsoleControl control;
  private final ExceptionVectors vectors;
  private final ExceptionHandler handler;
  private final boolean is64Bit;

  RomServices(
      Cpu cpu,
      MonitorMemory memory,
      Terminal console,
      ExceptionVectors vectors,
      ConsoleOwner owner,
      boolean is64Bit) {
    this.is64Bit = is64Bit;
    this.cpu = cpu;
    this.memory = memory;
    this.console = console;
    this.control = new ConsoleControl(console, memory);
    this.vectors = vectors;
    this.handler = new ExceptionHandler(cpu, vectors, owner);
  }

  /** Does what the code at the entry does, and says so if that ends the run. */
  Optional<Stop> serve(Rom.Entry entry) {
    switch (entry) {
      case RESET -> throw new ControlPanel.Reset();
      case EXIT -> {
        vectors.reset();
        return Optional.of(new Stop.Exited(argument(0) & 0xff));
      }
      case UNHANDLED -> {
        handler.accept();
        return Optional.of(new Stop.Trapped());
      }
      case EXCEPTION -> handler.dispatch();
      case BOOT_VECTOR -> handler.followBootVector();
      case READ -> returnValue(isConsole() ? read(argument(1), argument(2)) : -1);
      case WRITE -> returnValue(isConsole() ? write(argument(1), argument(2)) : -1);
      case IOCTL -> returnValue(isConsole() ? control.perform(argument(1), argument(2)) : -1);
      case PRINTF -> returnValue(printf());
      case ONINTR -> {
        vectors.register(argument(0), argument(1));
        returnToCaller();
      }
      case FLUSH_CACHE -> {
        flush(argument(0), argument(1));
        returnToCaller();
      }
    }
    return Optional.empty();
  }

  private void returnValue(int value) {
    cpu.setGpr(SavedRegisters.V0, value);
    returnToCaller();
  }

  private void returnToCaller() {
    spoilTemporaries();
    cpu.setPc(cpu.gpr(SavedRegisters.RA));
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
      memory.storeUnflushed(buffer + i, 1, text.charAt(i));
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

  /** Type 0 is both caches, 1 the data cache and 2 the line of one address. */
  private void flush(int type, int address) {
    if (type == 0) {
      memory.flushCache();
    } else if (type == 1) {
      memory.flushDataCache();
    } else if (type == 2) {
      memory.flushLine(address);
    }
  }
}
