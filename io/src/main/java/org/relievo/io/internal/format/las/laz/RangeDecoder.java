package org.relievo.io.internal.format.las.laz;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;

/**
 * Our arithmetic (range) decoder, in which most of the time of reading LAZ is spent.
 *
 * <p>{@link #symbol} is longer than the limit for inlining in jvm.options, and must stay so: it is
 * then compiled once and early, and not a dozen times into each item decoder.
 */
final class RangeDecoder extends EntropyDecoder {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  /** A correction's upper bits have a model, and the rest are raw. */
  static final int MODELED_BITS = 8;

  /** More raw bits than this are stored in two parts, the lower 16 first. */
  static final int MAX_RAW_BITS = 19;

  private final InputFile file;
  private final long end;

  /** A window on the stream, with spare bytes so that an int can be read at any position. */
  private final byte[] bytes;

  private long windowStart;
  private int next;

  /** The highest value of {@link #next} that needs no refill. */
  private int limit;

  // Unsigned 32-bit numbers. Whatever the data, value < length and 2^24 <= length between calls,
  // which keeps every index into a model within bounds.
  private long value;
  private long length = 0xffffffffL;

  /** Decodes a range of a file, through a buffer of at least 8 bytes. */
  RangeDecoder(InputFile file, long start, long end, int windowBytes) {
    if (end - start < Integer.BYTES) {
      throw new CorruptLazException();
    }
    this.file = file;
    this.end = end;
    windowStart = start;
    bytes = new byte[(int) Math.min(end - start, windowBytes) + Integer.BYTES];
    refill();
    value = peek();
    next = Integer.BYTES;
    if (value >= length) {
      throw new CorruptLazException();
    }
  }

  @Override
  long position() {
    return windowStart + next;
  }

  @Override
  int rawInt() {
    return manyRawBits(Integer.SIZE);
  }

  @Override
  SymbolDecoder symbols(int alphabet, int contexts) {
    return new RangeSymbols(alphabet, contexts);
  }

  @Override
  IntegerDecoder integers(int bits, int contexts) {
    return new RangeIntegers(bits, contexts);
  }

  private int symbol(SymbolModel model) {
    long unit = length >>> SymbolModel.PRECISION;
    int target = (int) (value / unit);
    int[] entries = model.entries;
    int symbol = model.table[target >> model.tableShift];
    int following = entries[symbol + 1] >>> 16;
    while (following <= target) {
      symbol++;
      following = entries[symbol + 1] >>> 16;
    }
    int entry = entries[symbol];
    entries[symbol] = entry + 1;
    long low = (entry >>> 16) * unit;
    long high = symbol == model.lastSymbol ? length : following * unit;
    narrow(value - low, high - low);
    if (--model.untilUpdate == 0) {
      model.update();
    }
    return symbol;
  }

  /** Selects by a mask, since a branch on the bit would often be mispredicted. */
  private int bit(BitModel model) {
    long split = model.zeroFrequency * (length >>> BitModel.PRECISION);
    long isOne = (split - 1 - value) >> 63;
    narrow(value - (split & isOne), split + ((length - 2 * split) & isOne));
    int bit = (int) -isOne;
    model.count(bit);
    return bit;
  }

  private int rawBits(int count) {
    long unit = length >>> count;
    long bits = value / unit;
    narrow(value - bits * unit, unit);
    if (bits >> count != 0) {
      throw new CorruptLazException();
    }
    return (int) bits;
  }

  private int manyRawBits(int count) {
    int low = rawBits(16);
    return rawBits(count - 16) << 16 | low;
  }

  /** Takes a part of the range, and renormalises it by 0 to 3 bytes in one step. */
  private void narrow(long newValue, long newLength) {
    int shift = Integer.numberOfLeadingZeros((int) newLength) & 24;
    length = newLength << shift;
    value = (((newValue << 32) | peek()) << shift) >>> 32;
    next += shift >> 3;
    if (next > limit) {
      refill();
    }
  }

  private long peek() {
    return (int) INTS.get(bytes, next) & 0xffffffffL;
  }

  /** Moves the window to the next byte, or throws if bytes beyond the end have been used. */
  private void refill() {
    long position = position();
    windowStart = Math.min(position, end);
    next = 0;
    if (position > end) {
      throw new CorruptLazException();
    }
    int filled = (int) Math.min(end - position, bytes.length - Integer.BYTES);
    file.readFully(position, ByteBuffer.wrap(bytes, 0, filled));
    limit = position + filled == end ? filled : filled - Integer.BYTES;
  }

  /** Most contexts never occur, so each model is made when it is first needed. */
  private final class RangeSymbols extends SymbolDecoder {
    private final int alphabet;
    private final @Nullable SymbolModel[] models;

    RangeSymbols(int alphabet, int contexts) {
      this.alphabet = alphabet;
      models = new SymbolModel[contexts];
    }

    @Override
    int next(int context) {
      SymbolModel model = models[context];
      if (model == null) {
        model = new SymbolModel(alphabet);
        models[context] = model;
      }
      return symbol(model);
    }
  }

  /**
   * A correction is coded as its magnitude k, in the caller's context, and then k bits. Those give
   * 1 - 2^k to -2^(k-1) in their lower half, and 2^(k-1) + 1 to 2^k in their upper half. With k = 0
   * one bit gives 0 or 1, and k = 32 stands for -2^31.
   */
  private final class RangeIntegers extends IntegerDecoder {
    private final int mask;
    private final RangeSymbols magnitudes;
    private final BitModel zeroOrOne = new BitModel();
    private final @Nullable SymbolModel[] upperBits = new SymbolModel[Integer.SIZE];
    private int magnitude;

    RangeIntegers(int bits, int contexts) {
      mask = -1 >>> (Integer.SIZE - bits);
      magnitudes = new RangeSymbols(bits + 1, contexts);
    }

    @Override
    int next(int prediction, int context) {
      int size = magnitudes.next(context);
      magnitude = size;
      if (size == 0) {
        return (prediction + bit(zeroOrOne)) & mask;
      }
      if (size == Integer.SIZE) {
        return prediction + Integer.MIN_VALUE;
      }
      SymbolModel model = upperBits[size];
      if (model == null) {
        model = new SymbolModel(1 << Math.min(size, MODELED_BITS));
        upperBits[size] = model;
      }
      int code = symbol(model);
      int raw = size - MODELED_BITS;
      if (raw > 0) {
        code = code << raw | (raw > MAX_RAW_BITS ? manyRawBits(raw) : rawBits(raw));
      }
      int isNegative = (code >> (size - 1)) - 1;
      return (prediction + code + 1 - (isNegative & (1 << size))) & mask;
    }

    @Override
    int magnitude() {
      return magnitude;
    }
  }
}
