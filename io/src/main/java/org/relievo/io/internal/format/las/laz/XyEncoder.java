package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;

/** The mirror of {@link XyDecoder}. */
final class XyEncoder {
  private final IntegerEncoder stepsX;
  private final IntegerEncoder stepsY;
  private final StreamingMedian[] mediansX = StreamingMedian.array(XyDecoder.HISTORIES);
  private final StreamingMedian[] mediansY = StreamingMedian.array(XyDecoder.HISTORIES);

  XyEncoder(RangeEncoder out) {
    stepsX = out.integers(32, 2);
    stepsY = out.integers(32, 22);
  }

  /** Encodes the step between two records, and returns the context in which z is coded. */
  int put(byte[] records, int at, int lastAt, int history, int singleReturn) {
    int stepX = LazBytes.int32(records, at) - LazBytes.int32(records, lastAt);
    int stepY = LazBytes.int32(records, at + 4) - LazBytes.int32(records, lastAt + 4);
    StreamingMedian medianX = mediansX[history];
    StreamingMedian medianY = mediansY[history];
    int bitsX = stepsX.put(medianX.get(), stepX, singleReturn);
    int bitsY = stepsY.put(medianY.get(), stepY, singleReturn + (Math.min(bitsX, 20) & ~1));
    medianX.add(stepX);
    medianY.add(stepY);
    return singleReturn + (Math.min((bitsX + bitsY) >> 1, 18) & ~1);
  }
}
