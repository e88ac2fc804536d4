package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** One write through the helper: only the blocks that the board lacks, compressed if that pays. */
final class Transfer {
  private static final int SMALLEST_BLOCK = 256;
  private static final int SAMPLES = 3;

  private record Run(int from, int to) {
    int length() {
      return to - from;
    }
  }

  private final Monitor monitor;
  private final HelperCode code;
  private final Tariff tariff;
  private final Address start;
  private final byte[] data;
  private final IntConsumer progress;
  private final Run whole;

  Transfer(Monitor monitor, HelperCode code, Address start, byte[] data, IntConsumer progress) {
    this.monitor = monitor;
    this.code = code;
    this.tariff = Tariff.of(monitor.features());
    this.start = start;
    this.data = data;
    this.progress = progress;
    this.whole = new Run(0, data.length);
  }

  long plainCost() {
    return plainCost(whole);
  }

  long savedByPacking() {
    return savedByPacking(whole);
  }

  private long plainCost(Run run) {
    return monitor.costs().downloadBytes(Arrays.copyOfRange(data, run.from(), run.to()));
  }

  private long savedByPacking(Run run) {
    if (!code.canUnpack()) {
      return 0;
    }
    int packed = Packer.estimate(data, run.from(), run.to());
    long calls = packed / code.capacity() + 1L;
    return plainCost(run) - sendingCost(packed) - calls * tariff.call();
  }

  /** Compressed bytes have no runs of zeros to be skipped. */
  private long sendingCost(int bytes) {
    byte[] dense = new byte[bytes];
    Arrays.fill(dense, (byte) 1);
    return monitor.costs().downloadBytes(dense);
  }

  /** Whether any of a few words is in place already. It decides only whether to ask for CRCs. */
  boolean looksLikeAReload(ToIntFunction<Address> board) {
    ByteBuffer words = ByteBuffer.wrap(data).order(code.order());
    return IntStream.range(0, SAMPLES)
        .map(sample -> (int) (((long) data.length * sample / SAMPLES) & -4) + (-start.low() & 3))
        .flatMap(
            from ->
                IntStream.iterate(from, at -> at + 4 <= data.length, at -> at + 4)
                    .filter(at -> words.getInt(at) != 0)
                    .limit(1))
        .anyMatch(at -> board.applyAsInt(start.plus(at)) == words.getInt(at));
  }

  void carryOut(Visit visit) {
    for (Run run : changedRuns(visit)) {
      if (savedByPacking(run) > 0) {
        unpack(visit, run);
      } else if (!monitor
          .memory()
          .download(
              start.plus(run.from()),
              Arrays.copyOfRange(data, run.from(), run.to()),
              sent -> progress.accept(run.from() + sent))) {
        throw HelperFailure.thisTime("the monitor refuses to load at " + start.plus(run.from()));
      }
    }
  }

  private List<Run> changedRuns(Visit visit) {
    // This balances the list of CRCs against the one block that a small edit costs.
    int block =
        Math.max(SMALLEST_BLOCK, Integer.highestOneBit((int) Math.sqrt(16.0 * data.length)));
    while (blocks(block) > code.capacity() / 4) {
      block *= 2;
    }
    ByteBuffer crcs = ByteBuffer.allocate(4 * blocks(block)).order(code.order());
    for (int from = 0; from < data.length; from += block) {
      crcs.putInt(GdbCrc.of(data, from, Math.min(data.length, from + block)));
    }
    List<Run> runs = new ArrayList<>();
    if (visit.call(
            new Call(Call.Operation.COMPARE, start, data.length, block, crcs.array()), sent -> {})
        == Exit.MATCHES) {
      return runs;
    }
    IntBuffer bits = visit.results((blocks(block) + 31) / 32);
    for (int i = 0; i < blocks(block); i++) {
      if (((bits.get(i / 32) >>> (i % 32)) & 1) != 0) {
        append(runs, new Run(i * block, Math.min(data.length, (i + 1) * block)));
      }
    }
    return runs;
  }

  private int blocks(int block) {
    return (data.length + block - 1) / block;
  }

  private void append(List<Run> runs, Run next) {
    int last = runs.size() - 1;
    if (last >= 0 && isWorthJoining(runs.get(last), next)) {
      runs.set(last, new Run(runs.get(last).from(), next.to()));
    } else {
      runs.add(next);
    }
  }

  /** Whether sending the unchanged gap again is cheaper than starting anew after it. */
  private boolean isWorthJoining(Run before, Run after) {
    Run gap = new Run(before.to(), after.from());
    return gap.length() == 0
        || plainCost(gap) < tariff.download()
        || (code.canUnpack()
            && before.length() > 2 * tariff.call()
            && Packer.estimate(data, gap.from(), gap.to()) < tariff.call());
  }

  private void unpack(Visit visit, Run run) {
    byte[] packed = Packer.pack(data, run.from(), run.to(), code.order());
    int crc = GdbCrc.of(data, run.from(), run.to());
    Exit exit = Exit.WANTS_INPUT;
    for (int at = 0; at < packed.length && exit == Exit.WANTS_INPUT; at += code.capacity()) {
      long before = at;
      exit =
          visit.call(
              new Call(
                  at == 0 ? Call.Operation.UNPACK : Call.Operation.UNPACK_MORE,
                  start.plus(run.from()),
                  run.length(),
                  crc,
                  Arrays.copyOfRange(packed, at, Math.min(packed.length, at + code.capacity()))),
              sent ->
                  progress.accept(
                      run.from() + (int) ((before + sent) * run.length() / packed.length)));
    }
    if (exit != Exit.MATCHES) {
      throw HelperFailure.thisTime(
          "what the helper unpacked at " + start.plus(run.from()) + " has the wrong CRC");
    }
  }
}
