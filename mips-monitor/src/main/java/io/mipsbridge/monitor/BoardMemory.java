package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.Downloader;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.prompt.DumpText;
import java.io.ByteArrayOutputStream;
import java.util.function.Supplier;

/** The board's memory, with no cache. Words are numbers; byte order is the caller's concern. */
public final class BoardMemory {
  private static final int DUMP_BLOCK = 16 * 1024;
  private static final int MONITOR_MEMORY = 0x2_0000;

  private final Modes modes;
  private final Features features;
  private final CarriedRegisters carried;
  private final BoardRegisters registers;
  private final Supplier<Downloader> downloader;
  private final Supplier<String> dumpPort;
  private boolean wideAddresses;

  BoardMemory(
      Modes modes,
      Features features,
      CarriedRegisters carried,
      BoardRegisters registers,
      Supplier<Downloader> downloader,
      Supplier<String> dumpPort) {
    this.modes = modes;
    this.features = features;
    this.carried = carried;
    this.registers = registers;
    this.downloader = downloader;
    this.dumpPort = dumpPort;
  }

  /** Whether addresses go to a 64-bit monitor in full, rather than as their low 32 bits. */
  public void sendWideAddresses(boolean wide) {
    wideAddresses = wide && features.registerBits() == 64 && !features.algorithmics();
  }

  /**
   * Makes a bus error harmless until the program next runs. Once it has run, the monitor takes its
   * own fault for the program's and overwrites the registers; on a fresh entry it only leaves debug
   * mode. Where no fresh entry is possible this refuses, unless the user has {@code vouchedFor} the
   * address.
   */
  public void guardAgainstBusErrors(boolean vouchedFor) {
    if (!carried.canTravel()) {
      if (vouchedFor) {
        return;
      }
      throw new RefusedException(
          "a bus error there would cost registers that this monitor cannot write back; declare the address with ram= or io=");
    }
    if (modes.programHasRun()) {
      modes.prompt();
    }
  }

  /** Reads 1, 2 or 4 aligned bytes in one access, zero-extended. */
  public int read(Address address, int size) {
    return (int) (access(false, address, size, 0) & (-1L >>> (64 - 8 * size)));
  }

  /** Writes 1, 2 or 4 aligned bytes in one access. */
  public void write(Address address, int size, int value) {
    access(true, address, size, value);
  }

  /** Writes a word and returns the one that was there. */
  public int swap(Address address, int word) {
    return (int) access(true, address, 4, word);
  }

  private long access(boolean write, Address address, int size, int value) {
    if (size != 4 && !features.algorithmics()) {
      throw new RefusedException("this monitor can access " + address + " only as a whole word");
    }
    // That monitor would cut a wider address to 32 bits, and serves no mapped ones.
    if (features.algorithmics()
        ? !address.isUnmapped()
        : !(wideAddresses || address.fits32Bits())) {
      throw new RefusedException("the monitor cannot reach " + address);
    }
    long field = wideAddresses ? address.value() : Request.unsigned(address.low());
    char command = (write ? " PH D" : " ph d").charAt(size);
    Reply reply = modes.request(Request.of(command, field, Request.unsigned(value)));
    if (reply.failed() && !features.algorithmics()) {
      reply = modes.request(Request.of(write ? 'I' : 'i', field, Request.unsigned(value)));
    }
    return reply.valueOrRefuse((write ? "write " : "read ") + address);
  }

  /**
   * Reads RAM or ROM at the prompt, a byte at a time. Returns the readable prefix. Only
   * Algorithmics PMON can.
   */
  public byte[] dump(Address address, int length) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int failures = 0; data.size() < length; ) {
      int start = address.low() + data.size();
      int wanted = Math.min(DUMP_BLOCK, length - data.size());
      Console console = modes.prompt();
      String text = console.run("dump %x %x%s".formatted(start, wanted, dumpPort.get()));
      byte[] block = DumpText.parse(text, start);
      data.write(block, 0, Math.min(block.length, wanted));
      if (text.contains("exception")) {
        modes.noteException(text);
        break;
      }
      failures = block.length > 0 ? 0 : failures + 1;
      if (failures >= modes.wires.patience().retries()) {
        throw new RefusedException(
            "the monitor's dump of 0x%08x keeps arriving damaged".formatted(start));
      }
    }
    return data.toByteArray();
  }

  /**
   * Writes RAM by download, leaving every register as it was.
   *
   * @return false if it has to be written some other way
   */
  public boolean download(Address address, byte[] data) {
    if (!address.isUnmapped() || !carried.canTravel()) {
      return false;
    }
    Address pc = registers.pc();
    modes.prompt();
    if (downloader.get().download(address.low(), data, pc.low())) {
      registers.restorePc(pc);
      return true;
    }
    if (address.physical() < MONITOR_MEMORY) {
      throw new RefusedException(
          "the monitor refuses to load at " + address + ", which is its own memory");
    }
    return false;
  }
}
