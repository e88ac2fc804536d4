package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.download.Downloader;
import io.mipsbridge.monitor.error.RefusedException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The board's memory, with no cache. Words are numbers; byte order is the caller's concern. */
public final class BoardMemory {

  private final Modes modes;
  private final Features features;
  private final CarriedRegisters carried;
  private final BoardRegisters registers;
  private final Downloader downloader;
  private final DownloadPath path;
  private final Supplier<String> dumpPort;
  private boolean wideAddresses;

  BoardMemory(
      Modes modes,
      Features features,
      CarriedRegisters carried,
      BoardRegisters registers,
      Downloader downloader,
      DownloadPath path,
      Supplier<String> dumpPort) {
    this.modes = modes;
    this.features = features;
    this.carried = carried;
    this.registers = registers;
    this.downloader = downloader;
    this.path = path;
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
      throw new RefusedException(
          "the monitor cannot reach "
              + address
              + (address.fits32Bits() ? ", which is a mapped address" : ""));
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
    return dump(address, length, () -> {});
  }

  /**
   * As {@link #dump(Address, int)}. If {@code eachLine} refuses, the dump is ended and the
   * exception passed on.
   */
  public byte[] dump(Address address, int length, Runnable eachLine) {
    if (!features.algorithmics()) {
      throw new RefusedException("this monitor has no dump command");
    }
    modes.prompt();
    return new Dump(modes, address.low(), length, dumpPort.get(), eachLine).read();
  }

  /**
   * Writes RAM by download, leaving every register as it was.
   *
   * @return false if it has to be written some other way
   * @throws RefusedException if it breaks off; the message gives the address reached, and the board
   *     is back in debug mode
   */
  public boolean download(Address address, byte[] data) {
    return download(address, data, bytes -> {});
  }

  /**
   * As {@link #download(Address, byte[])}. After each record {@code progress} hears how many bytes
   * have been taken. If it throws, the download is ended and the exception passed on.
   */
  public boolean download(Address address, byte[] data, IntConsumer progress) {
    if (!address.isUnmapped() || !carried.canTravel()) {
      return false;
    }
    Address pc = registers.pc();
    modes.prompt();
    if (downloadKeepingPc(address, data, pc, progress)) {
      registers.restorePc(pc);
      if (downloader.needsReadingBack()) {
        mend(address, data, progress);
      }
      return true;
    }
    if (address.isMonitorsOwn()) {
      throw new RefusedException(
          "the monitor refuses to load at " + address + ", which is its own memory");
    }
    return false;
  }

  private boolean downloadKeepingPc(
      Address address, byte[] data, Address pc, IntConsumer progress) {
    try {
      return downloader.download(path, address.low(), data, pc.low(), progress);
    } catch (RefusedException e) {
      // A try that ended well in the board's eyes has set the pc. After a reset, nothing is put
      // back.
      if (registers.knowsPc()) {
        registers.write(Register.PC, pc.value());
      }
      modes.debugMode();
      throw e;
    }
  }

  /** Reads a download back, and writes the words that are wrong. */
  private void mend(Address address, byte[] data, IntConsumer progress) {
    int skip = address.low() & 3;
    for (int at = -skip; at < data.length; at += 4) {
      progress.accept(data.length);
      int found = read(address.plus(at), 4);
      ByteBuffer word = ByteBuffer.allocate(4).order(features.byteOrder()).putInt(0, found);
      int from = Math.max(0, at);
      word.put(from - at, data, from, Math.min(data.length, at + 4) - from);
      if (word.getInt(0) != found) {
        write(address.plus(at), 4, word.getInt(0));
      }
    }
  }
}
