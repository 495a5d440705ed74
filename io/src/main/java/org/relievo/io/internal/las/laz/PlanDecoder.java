package org.relievo.io.internal.las.laz;

/** Decodes x and y as steps from the previous point, predicted by the median of recent steps. */
final class PlanDecoder {
  static final int HEIGHT_CONTEXTS = 20;
  private static final int HISTORIES = 16;

  private final EntropyDecoder.Integers stepsX;
  private final EntropyDecoder.Integers stepsY;
  private final RunningMedian[] mediansX = RunningMedian.array(HISTORIES);
  private final RunningMedian[] mediansY = RunningMedian.array(HISTORIES);
  private int x;
  private int y;

  PlanDecoder(EntropyDecoder in, byte[] first) {
    stepsX = in.integers(32, 2);
    stepsY = in.integers(32, 22);
    x = Bytes.int32(first, 0);
    y = Bytes.int32(first, 4);
  }

  /**
   * Writes the next x and y at the start of a record.
   *
   * @param history which run of earlier steps predicts this one
   * @param single 1 if the pulse has a single return, else 0
   * @return the context in which the point's z is coded
   */
  int next(byte[] record, int history, int single) {
    RunningMedian medianX = mediansX[history];
    int stepX = stepsX.next(medianX.get(), single);
    medianX.add(stepX);
    int roughX = stepsX.magnitude();

    RunningMedian medianY = mediansY[history];
    int stepY = stepsY.next(medianY.get(), single + (Math.min(roughX, 20) & ~1));
    medianY.add(stepY);

    x += stepX;
    y += stepY;
    Bytes.put32(record, 0, x);
    Bytes.put32(record, 4, y);
    return single + (Math.min((roughX + stepsY.magnitude()) >> 1, 18) & ~1);
  }
}
