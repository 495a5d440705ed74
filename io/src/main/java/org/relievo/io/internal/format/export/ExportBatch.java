package org.relievo.io.internal.format.export;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/**
 * A batch of points being exported, with their raw records if the source provides them.
 *
 * @param records the points as their source stores them, for an exporter that copies records
 * @param recordLength 0 if there are no records
 */
public record ExportBatch(PointBatch points, byte[] records, int recordLength) {
  public ExportBatch(PointBatch points) {
    this(points, new byte[0], 0);
  }

  public int size() {
    return points.size();
  }

  /** Keeps only the points at these ascending indices. */
  public void retain(int[] indices, int count) {
    if (count == size()) {
      return;
    }
    points.gather(points, indices, count);
    for (int i = 0; recordLength > 0 && i < count; i++) {
      System.arraycopy(records, indices[i] * recordLength, records, i * recordLength, recordLength);
    }
  }

  public ExportBatch copy() {
    return new ExportBatch(
        points.copy(), Arrays.copyOf(records, size() * recordLength), recordLength);
  }

  public long bytes() {
    return points.bytes() + records.length;
  }
}
