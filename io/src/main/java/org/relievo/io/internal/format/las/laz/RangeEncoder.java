package org.relievo.io.internal.format.las.laz;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic (range) encoder that mirrors {@link RangeDecoder}. It writes streams and plain
 * bytes one after another into a buffer, which is reused for each chunk.
 */
final class RangeEncoder {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private static final int SPARE_BYTES = 16;

  private byte[] bytes = new byte[1 << 16];
  private int size;

  /**
   * The start of the range in the lower 32 bits, and the last four bytes of output in the upper. So
   * a carry is part of an addition, and seldom needs a branch.
   */
  private long low;

  private long length;

  int size() {
    return size;
  }

  /** Returns all that was written, and empties the buffer. */
  byte[] take() {
    byte[] all = Arrays.copyOf(bytes, size);
    size = 0;
    return all;
  }

  /** Appends bytes as they are, outside a stream. */
  void putBytes(byte[] from, int count) {
    int at = skip(count);
    System.arraycopy(from, 0, bytes, at, count);
  }

  /** Leaves room outside a stream, for {@link #setInt}, and returns where it starts. */
  int skip(int count) {
    if (size + count > bytes.length - SPARE_BYTES) {
      bytes = Arrays.copyOf(bytes, 2 * (size + count + SPARE_BYTES));
    }
    size += count;
    return size - count;
  }

  void setInt(int at, int value) {
    LazBytes.put32(bytes, at, value);
  }

  /** Starts a stream. At least four bytes must precede it. */
  void startStream() {
    low = (long) (int) INTS.get(bytes, size - Integer.BYTES) << 32;
    length = 0xffffffffL;
  }

  /** Ends a stream, with the zeros that a decoder reads ahead. */
  void endStream() {
    boolean wide = length > 1 << 25;
    narrow(wide ? 1 << 24 : 1 << 23, wide ? 1 << 23 : 1 << 15);
    INTS.set(bytes, size - Integer.BYTES, (int) (low >>> 32));
    putBytes(new byte[3], wide ? 3 : 2);
  }

  /** Writes 32 bits without a model. */
  void rawInt(int value) {
    manyRawBits(value, Integer.SIZE);
  }

  SymbolEncoder symbols(int alphabet, int contexts) {
    return new SymbolEncoder(alphabet, contexts);
  }

  IntegerEncoder integers(int bits, int contexts) {
    return new IntegerEncoder(bits, contexts);
  }

  private void symbol(SymbolModel model, int symbol) {
    long unit = length >>> SymbolModel.PRECISION;
    int[] entries = model.entries;
    int entry = entries[symbol];
    entries[symbol] = entry + 1;
    long start = (entry >>> 16) * unit;
    long end = symbol == model.lastSymbol ? length : (entries[symbol + 1] >>> 16) * unit;
    narrow(start, end - start);
    if (--model.untilUpdate == 0) {
      model.update();
    }
  }

  private void bit(BitModel model, int bit) {
    long split = model.zeroFrequency * (length >>> BitModel.PRECISION);
    narrow(split & -bit, split + ((length - 2 * split) & -bit));
    model.count(bit);
  }

  /** Writes the lowest bits of a value. */
  private void rawBits(int value, int count) {
    long unit = length >>> count;
    narrow((value & ((1 << count) - 1)) * unit, unit);
  }

  private void manyRawBits(int value, int count) {
    rawBits(value, 16);
    rawBits(value >>> 16, count - 16);
  }

  /** Takes a part of the range, and puts out 0 to 3 bytes in one step. */
  private void narrow(long start, long newLength) {
    long sum = low + start;
    if ((low & ~sum) < 0 || size > bytes.length - SPARE_BYTES) {
      carryAndGrow(sum);
    }
    renormalize(sum, newLength);
  }

  /** Apart from {@link #narrow}, so that both are short enough to be inlined. */
  private void renormalize(long sum, long newLength) {
    INTS.set(bytes, size - Integer.BYTES, (int) (sum >>> 32));
    int shift = Integer.numberOfLeadingZeros((int) newLength) & 24;
    low = sum << shift;
    length = newLength << shift;
    size += shift >> 3;
  }

  /** The rare cases: a carry through four bytes of ones, and a full buffer. */
  private void carryAndGrow(long sum) {
    boolean carry = (low & ~sum) < 0;
    for (int at = size - Integer.BYTES - 1; carry; at--) {
      carry = ++bytes[at] == 0;
    }
    skip(0);
  }

  /** Encodes symbols of one alphabet, with an adaptive model for each context that occurs. */
  final class SymbolEncoder {
    private final int alphabet;
    private final @Nullable SymbolModel[] models;

    private SymbolEncoder(int alphabet, int contexts) {
      this.alphabet = alphabet;
      models = new SymbolModel[contexts];
    }

    void put(int symbol, int context) {
      SymbolModel model = models[context];
      if (model == null) {
        model = SymbolModel.forEncoding(alphabet);
        models[context] = model;
      }
      symbol(model, symbol);
    }
  }

  /** Encodes integers as corrections to a prediction. {@link RangeDecoder} describes the code. */
  final class IntegerEncoder {
    private final int unusedBits;
    private final SymbolEncoder magnitudes;
    private final BitModel zeroOrOne = new BitModel();
    private final @Nullable SymbolModel[] upperBits = new SymbolModel[Integer.SIZE];

    private IntegerEncoder(int bits, int contexts) {
      unusedBits = Integer.SIZE - bits;
      magnitudes = new SymbolEncoder(bits + 1, contexts);
    }

    /** Returns the correction's magnitude, which later values use as a context. */
    int put(int prediction, int value, int context) {
      int correction = ((value - prediction) << unusedBits) >> unusedBits;
      int isNegative = (int) ((correction - 1L) >> 63);
      int magnitude = Integer.SIZE - Integer.numberOfLeadingZeros((correction - 1) ^ isNegative);
      magnitudes.put(magnitude, context);
      if (magnitude == 0) {
        bit(zeroOrOne, correction);
      } else if (magnitude < Integer.SIZE) {
        SymbolModel model = upperBits[magnitude];
        if (model == null) {
          model = SymbolModel.forEncoding(1 << Math.min(magnitude, RangeDecoder.MODELED_BITS));
          upperBits[magnitude] = model;
        }
        int code = correction - 1 + (isNegative & (1 << magnitude));
        int raw = Math.max(0, magnitude - RangeDecoder.MODELED_BITS);
        symbol(model, code >> raw);
        if (raw > RangeDecoder.MAX_RAW_BITS) {
          manyRawBits(code, raw);
        } else if (raw > 0) {
          rawBits(code, raw);
        }
      }
      return magnitude;
    }
  }
}
