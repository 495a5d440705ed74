package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;

/** Decodes x and y as steps from the previous point, predicted by the median of recent steps. */
final class XyDecoder {
  static final int HEIGHT_CONTEXTS = 20;
  static final int HISTORIES = 16;

  private final IntegerDecoder stepsX;
  private final IntegerDecoder stepsY;
  private final StreamingMedian[] mediansX = StreamingMedian.array(HISTORIES);
  private final StreamingMedian[] mediansY = StreamingMedian.array(HISTORIES);
  private int x;
  private int y;

  XyDecoder(EntropyDecoder in, int x, int y) {
    stepsX = in.integers(32, 2);
    stepsY = in.integers(32, 22);
    this.x = x;
    this.y = y;
  }

  /** A decoder with new models that starts from this one's last position. */
  XyDecoder startingHere(EntropyDecoder in) {
    return new XyDecoder(in, x, y);
  }

  /**
   * Writes the next x and y into the record that starts at an index.
   *
   * @param history which run of earlier steps predicts this one
   * @param singleReturn 1 if the pulse has a single return, else 0
   * @return the context in which the point's z is coded
   */
  int next(byte[] records, int at, int history, int singleReturn) {
    StreamingMedian medianX = mediansX[history];
    int stepX = stepsX.next(medianX.get(), singleReturn);
    medianX.add(stepX);
    int bitsX = stepsX.magnitude();

    StreamingMedian medianY = mediansY[history];
    int stepY = stepsY.next(medianY.get(), singleReturn + (Math.min(bitsX, 20) & ~1));
    medianY.add(stepY);

    x += stepX;
    y += stepY;
    LazBytes.put32(records, at, x);
    LazBytes.put32(records, at + 4, y);
    return singleReturn + (Math.min((bitsX + stepsY.magnitude()) >> 1, 18) & ~1);
  }
}
