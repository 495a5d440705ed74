package org.relievo.io.internal.format.las;

import java.util.Arrays;

/** LAZ's entropy coder, written for clarity. laszip4j's own encoder does not work. */
final class ReferenceEncoder {
  private byte[] bytes = new byte[256];
  private int size;
  private long base;
  private long length = 0xffffffffL;

  /** Closes the stream, with the zeros that a decoder reads ahead. */
  byte[] finish() {
    boolean wide = length > 1 << 25;
    narrow(wide ? 1 << 24 : 1 << 23, wide ? 1 << 23 : 1 << 15);
    return Arrays.copyOf(Arrays.copyOf(bytes, size), size + (wide ? 3 : 2));
  }

  private void narrow(long start, long newLength) {
    base += start;
    for (int i = size - 1; base >> 32 != 0; i--) {
      if (++bytes[i] != 0) {
        base &= 0xffffffffL;
      }
    }
    for (length = newLength; length < 1 << 24; length <<= 8) {
      bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
      bytes[size++] = (byte) (base >> 24);
      base = base << 8 & 0xffffffffL;
    }
  }

  /** An adaptive model of an alphabet. */
  final class SymbolEncoder {
    private final int[] counts;
    private final long[] starts;
    private int period;
    private int untilUpdate;

    SymbolEncoder(int alphabet) {
      counts = new int[alphabet];
      starts = new long[alphabet];
      Arrays.fill(counts, 1);
      update((alphabet + 6) / 2);
    }

    void put(int symbol) {
      long unit = length >> 15;
      long end = symbol == counts.length - 1 ? length : starts[symbol + 1] * unit;
      narrow(starts[symbol] * unit, end - starts[symbol] * unit);
      counts[symbol]++;
      if (--untilUpdate == 0) {
        update(Math.min(period * 5 / 4, (counts.length + 6) * 8));
      }
    }

    private void update(int nextPeriod) {
      if (Arrays.stream(counts).sum() > 1 << 15) {
        Arrays.setAll(counts, i -> (counts[i] + 1) / 2);
      }
      long scale = (1L << 31) / Arrays.stream(counts).sum();
      long sum = 0;
      for (int i = 0; i < counts.length; i++) {
        starts[i] = scale * sum >> 16;
        sum += counts[i];
      }
      period = nextPeriod;
      untilUpdate = nextPeriod;
    }
  }

  /** Integers of 32 bits, as corrections of up to 27 bits to a prediction. */
  final class IntegerEncoder {
    private final SymbolEncoder[] lengths = new SymbolEncoder[22];
    private final SymbolEncoder[] upperBits = new SymbolEncoder[28];
    private int zeros = 1;
    private int flags = 2;
    private long zeroShare = 1 << 12;
    private int period = 4;
    private int untilUpdate = 4;

    IntegerEncoder() {
      Arrays.setAll(lengths, i -> new SymbolEncoder(33));
      Arrays.setAll(upperBits, i -> new SymbolEncoder(1 << Math.min(i, 8)));
    }

    /** Returns the correction's length in bits. */
    int put(int prediction, int value, int context) {
      int correction = value - prediction;
      int bits = 32 - Integer.numberOfLeadingZeros(correction <= 0 ? -correction : correction - 1);
      lengths[context].put(bits);
      if (bits == 0) {
        putFlag(correction);
        return 0;
      }
      int code = correction < 0 ? correction + (1 << bits) - 1 : correction - 1;
      int raw = Math.max(0, bits - 8);
      upperBits[bits].put(code >> raw);
      narrow((code & ((1 << raw) - 1)) * (length >> raw), length >> raw);
      return bits;
    }

    private void putFlag(int flag) {
      long split = zeroShare * (length >> 13);
      narrow(flag * split, flag == 0 ? split : length - split);
      zeros += 1 - flag;
      if (--untilUpdate == 0) {
        flags += period;
        if (flags > 1 << 13) {
          zeros = (zeros + 1) / 2;
          flags = Math.max((flags + 1) / 2, zeros + 1);
        }
        zeroShare = zeros * ((1L << 31) / flags) >> 18;
        period = Math.min(period * 5 / 4, 64);
        untilUpdate = period;
      }
    }
  }
}
