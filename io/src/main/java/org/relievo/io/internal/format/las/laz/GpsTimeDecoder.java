package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/**
 * Decodes GPS time from item version 2 on. Its bits are treated as an integer that grows by
 * multiples of a usual step, in up to four interleaved sequences, such as the flight lines of a
 * merged tile.
 */
final class GpsTimeDecoder implements LazItemDecoder {
  static final int SEQUENCES = 4;
  static final int MAX_MULTIPLE = 500;
  static final int MIN_MULTIPLE = -10;
  static final int MULTIPLE_CODES = MAX_MULTIPLE - MIN_MULTIPLE + 1;

  private final EntropyDecoder in;
  private final SymbolDecoder firstCodes;
  private final SymbolDecoder codes;
  private final IntegerDecoder steps;
  private final int unchangedCodes;
  private final long[] times = new long[SEQUENCES];
  private final int[] usualSteps = new int[SEQUENCES];
  private final int[] misses = new int[SEQUENCES];
  private int current;
  private int newest;

  /** Layered chunks flag a changed time in their first layer, so they have no "unchanged" code. */
  GpsTimeDecoder(EntropyDecoder in, long first, boolean layered) {
    this.in = in;
    unchangedCodes = layered ? 0 : 1;
    firstCodes = in.symbols(unchangedCodes + 1 + SEQUENCES);
    codes = in.symbols(MULTIPLE_CODES + unchangedCodes + SEQUENCES);
    steps = in.integers(32, 9);
    times[0] = first;
  }

  @Override
  public void advance(byte[] bytes, int at) {
    LazBytes.put64(bytes, at, next());
  }

  long last() {
    return times[current];
  }

  long next() {
    for (int switches = 0; switches < SEQUENCES; switches++) {
      int escape = usualSteps[current] == 0 ? takeFirstStep() : takeStep();
      if (escape < 0) {
        return times[current];
      }
      if (escape == 0) {
        return startSequence();
      }
      current = (current + escape) % SEQUENCES;
    }
    throw new CorruptLazException();
  }

  /** Returns less than 0 if the time is decoded, 0 for a new sequence, or how many to skip. */
  private int takeFirstStep() {
    int code = firstCodes.next() - unchangedCodes;
    if (code == 0) {
      usualSteps[current] = steps.next(0, 0);
      times[current] += usualSteps[current];
      misses[current] = 0;
    }
    return code - 1;
  }

  /** Returns the same as {@link #takeFirstStep}. */
  private int takeStep() {
    int code = codes.next();
    if (code < MULTIPLE_CODES) {
      int multiple = code <= MAX_MULTIPLE ? code : MAX_MULTIPLE - code;
      int step = steps.next(multiple * usualSteps[current], contextOf(multiple));
      times[current] += step;
      if (multiple == 1) {
        misses[current] = 0;
      } else if (isExtreme(multiple) && ++misses[current] > 3) {
        usualSteps[current] = step;
        misses[current] = 0;
      }
    }
    return code - MULTIPLE_CODES - unchangedCodes;
  }

  static boolean isExtreme(int multiple) {
    return multiple == 0 || multiple == MAX_MULTIPLE || multiple == MIN_MULTIPLE;
  }

  static int contextOf(int multiple) {
    return switch (multiple) {
      case 1 -> 1;
      case MAX_MULTIPLE -> 4;
      case MIN_MULTIPLE -> 6;
      case 0 -> 7;
      default -> multiple < 0 ? 5 : multiple < 10 ? 2 : 3;
    };
  }

  private long startSequence() {
    long upper = steps.next((int) (times[current] >>> 32), 8);
    newest = (newest + 1) % SEQUENCES;
    current = newest;
    times[current] = upper << 32 | Integer.toUnsignedLong(in.rawInt());
    usualSteps[current] = 0;
    misses[current] = 0;
    return times[current];
  }
}
