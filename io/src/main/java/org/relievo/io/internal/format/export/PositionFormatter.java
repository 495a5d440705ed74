package org.relievo.io.internal.format.export;

import java.util.Map;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.ByteArrayBuilder;

/** Formats one input's x, y and z as text. */
public record PositionFormatter(ColumnFormatter x, ColumnFormatter y, ColumnFormatter z) {
  public PositionFormatter(Map<String, Integer> decimals) {
    this(
        ColumnFormatter.ofAxis("x", decimals),
        ColumnFormatter.ofAxis("y", decimals),
        ColumnFormatter.ofAxis("z", decimals));
  }

  public void put(PointBatch points, int index, char separator, ByteArrayBuilder out) {
    x.put(points.x()[index], out);
    out.put(separator);
    y.put(points.y()[index], out);
    out.put(separator);
    z.put(points.z()[index], out);
  }
}
