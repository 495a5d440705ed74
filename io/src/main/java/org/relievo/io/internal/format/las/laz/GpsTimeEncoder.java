package org.relievo.io.internal.format.las.laz;

import static org.relievo.io.internal.format.las.laz.GpsTimeDecoder.MAX_MULTIPLE;
import static org.relievo.io.internal.format.las.laz.GpsTimeDecoder.MIN_MULTIPLE;
import static org.relievo.io.internal.format.las.laz.GpsTimeDecoder.MULTIPLE_CODES;
import static org.relievo.io.internal.format.las.laz.GpsTimeDecoder.SEQUENCES;

import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;
import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link GpsTimeDecoder}. */
final class GpsTimeEncoder implements LazItemEncoder {
  private final RangeEncoder out;
  private final SymbolEncoder firstCodes;
  private final SymbolEncoder codes;
  private final IntegerEncoder steps;
  private final int unchangedCodes;
  private final long[] times = new long[SEQUENCES];
  private final int[] usualSteps = new int[SEQUENCES];
  private final int[] misses = new int[SEQUENCES];
  private int current;
  private int newest;

  GpsTimeEncoder(RangeEncoder out, long first, boolean layered) {
    this.out = out;
    unchangedCodes = layered ? 0 : 1;
    firstCodes = out.symbols(unchangedCodes + 1 + SEQUENCES, 1);
    codes = out.symbols(MULTIPLE_CODES + unchangedCodes + SEQUENCES, 1);
    steps = out.integers(32, 9);
    times[0] = first;
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    put(LazBytes.int64(records, at));
  }

  void put(long time) {
    if (!isNear(time, current) && !switchSequence(time)) {
      startSequence(time);
      return;
    }
    int step = (int) (time - times[current]);
    times[current] = time;
    boolean isFirstStep = usualSteps[current] == 0;
    if (step == 0 && unchangedCodes > 0) {
      (isFirstStep ? firstCodes : codes).put(isFirstStep ? 0 : MULTIPLE_CODES, 0);
    } else if (isFirstStep) {
      firstCodes.put(unchangedCodes, 0);
      steps.put(0, step, 0);
      usualSteps[current] = step;
      misses[current] = 0;
    } else {
      putStep(step);
    }
  }

  private boolean isNear(long time, int sequence) {
    long step = time - times[sequence];
    return step == (int) step;
  }

  private void putStep(int step) {
    float ratio = (float) step / usualSteps[current];
    int rounded = (int) (ratio + Math.copySign(0.5f, ratio));
    int multiple = Math.max(MIN_MULTIPLE, Math.min(rounded, MAX_MULTIPLE));
    codes.put(multiple >= 0 ? multiple : MAX_MULTIPLE - multiple, 0);
    steps.put(multiple * usualSteps[current], step, GpsTimeDecoder.contextOf(multiple));
    if (multiple == 1) {
      misses[current] = 0;
    } else if (GpsTimeDecoder.isExtreme(multiple) && ++misses[current] > 3) {
      usualSteps[current] = step;
      misses[current] = 0;
    }
  }

  /** Moves to another sequence that is within a 32-bit step of the time, if there is one. */
  private boolean switchSequence(long time) {
    for (int skipped = 1; skipped < SEQUENCES; skipped++) {
      if (isNear(time, (current + skipped) % SEQUENCES)) {
        putEscape(skipped);
        current = (current + skipped) % SEQUENCES;
        return true;
      }
    }
    return false;
  }

  private void startSequence(long time) {
    putEscape(0);
    steps.put((int) (times[current] >>> 32), (int) (time >>> 32), 8);
    out.rawInt((int) time);
    newest = (newest + 1) % SEQUENCES;
    current = newest;
    times[current] = time;
    usualSteps[current] = 0;
    misses[current] = 0;
  }

  /** Writes how many sequences to skip, or 0 for a new one. */
  private void putEscape(int escape) {
    if (usualSteps[current] == 0) {
      firstCodes.put(unchangedCodes + 1 + escape, 0);
    } else {
      codes.put(MULTIPLE_CODES + unchangedCodes + escape, 0);
    }
  }
}
