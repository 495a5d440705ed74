package org.relievo.io.internal.write;

import java.util.Map;
import org.relievo.io.PointBatch;

/** How one input's x, y and z are written. */
record PositionText(ColumnText x, ColumnText y, ColumnText z) {
  PositionText(Map<String, Integer> decimals) {
    this(
        ColumnText.ofAxis("x", decimals),
        ColumnText.ofAxis("y", decimals),
        ColumnText.ofAxis("z", decimals));
  }

  void put(PointBatch points, int index, char separator, Bytes out) {
    x.put(points.x()[index], out);
    out.put(separator);
    y.put(points.y()[index], out);
    out.put(separator);
    z.put(points.z()[index], out);
  }
}
