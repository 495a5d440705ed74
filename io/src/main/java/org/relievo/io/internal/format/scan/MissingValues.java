package org.relievo.io.internal.format.scan;

import java.util.Arrays;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.StandardAttributes;

/** Deals with the points and values that a scan lacks. */
public final class MissingValues {
  private MissingValues() {}

  /**
   * The value of an attribute for a point that has none: grey for a colour, 0 for a code or a
   * normal, and otherwise NaN.
   */
  public static double of(String attribute, double white) {
    if (StandardAttributes.COLORS.contains(attribute)) {
      return white > 1 ? Math.ceil(white / 2) : white / 2;
    }
    boolean zero =
        StandardAttributes.CODES.contains(attribute)
            || StandardAttributes.NORMALS.contains(attribute);
    return zero ? 0 : Double.NaN;
  }

  public static void fill(Column column, int count, double value) {
    if (column.isInts()) {
      Arrays.fill(column.ints(), 0, count, (int) value);
    } else {
      Arrays.fill(column.doubles(), 0, count, value);
    }
  }

  /**
   * Removes the points whose position is not finite.
   *
   * @param indices scratch space, as long as the batch
   */
  public static void dropNonFinite(PointBatch batch, int[] indices) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    int size = batch.size();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      indices[kept] = i;
      kept += Double.isFinite(x[i] + y[i] + z[i]) ? 1 : 0;
    }
    if (kept < size) {
      batch.gather(batch, indices, kept);
    }
  }
}
