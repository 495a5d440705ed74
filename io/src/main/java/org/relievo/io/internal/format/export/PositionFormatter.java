package org.relievo.io.internal.format.export;

import java.util.Map;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.ByteArrayBuilder;

/** Formats one input's x, y and z as text. */
public record PositionFormatter(ColumnFormatter x, ColumnFormatter y, ColumnFormatter z) {
  public PositionFormatter(Map<String, Integer> decimals) {
    this(
        new ColumnFormatter(decimals.getOrDefault("x", -1), false),
        new ColumnFormatter(decimals.getOrDefault("y", -1), false),
        new ColumnFormatter(decimals.getOrDefault("z", -1), false));
  }

  public void put(PointBatch points, int index, char separator, ByteArrayBuilder out) {
    x.put(points.x()[index], out);
    out.put(separator);
    y.put(points.y()[index], out);
    out.put(separator);
    z.put(points.z()[index], out);
  }
}
