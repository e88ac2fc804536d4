package io.mipsbridge.target.helper;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** Compresses for the helper's decoder. */
final class Packer {
  private static final int DICTIONARY = 256 * 1024;
  private static final int LOG2_WORD = 2;

  private Packer() {}

  /** Raw LZMA, with the five bytes that start its range coder made one word. */
  static byte[] pack(byte[] data, int from, int to, ByteOrder order) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try {
      LZMA2Options options = new LZMA2Options();
      options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(DICTIONARY, to - from)));
      options.setLcLp(0, LOG2_WORD);
      options.setPb(LOG2_WORD);
      try (OutputStream encoder =
          new LZMAOutputStream(stream, options, /* useEndMarker= */ false)) {
        encoder.write(data, from, to - from);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteBuffer packed = ByteBuffer.wrap(Arrays.copyOfRange(stream.toByteArray(), 1, stream.size()));
    int first = packed.getInt(0);
    return packed.order(order).putInt(0, first).array();
  }

  /** A size that {@link #pack} can be expected to beat, found in a fraction of its time. */
  static int estimate(byte[] data, int from, int to) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(data, from, to - from);
      deflater.finish();
      byte[] discarded = new byte[4096];
      while (!deflater.finished()) {
        deflater.deflate(discarded);
      }
      return deflater.getTotalOut();
    } finally {
      deflater.end();
    }
  }
}
