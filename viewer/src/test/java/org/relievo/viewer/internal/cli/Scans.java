package org.relievo.viewer.internal.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.viewer.internal.Clouds;

/** Writes made-up scans for commands to read. */
final class Scans {
  static final double EAST = 578_000;
  static final double NORTH = 5_742_000;

  private Scans() {}

  /** Ground on a grid from {@link #EAST} and {@link #NORTH}, with heights from the offsets. */
  static Path grid(Path file, int side, double step, DoubleBinaryOperator height)
      throws IOException {
    return write(
        file,
        Clouds.of(
            side * side,
            Clouds.attributes(Attribute.Type.UINT8, "classification"),
            i -> {
              double x = step * (i % side);
              double y = step * (i / side);
              return new double[] {EAST + x, NORTH + y, height.applyAsDouble(x, y), 2};
            }));
  }

  /** Writes LAS in UTM zone 30N, by converting a CSV file. */
  static Path write(Path file, PointBatch points) throws IOException {
    StringBuilder text = new StringBuilder("x,y,z");
    points.attributes().forEach(attribute -> text.append(',').append(attribute.name()));
    for (int i = 0; i < points.size(); i++) {
      text.append('\n').append(BigDecimal.valueOf(Math.round(1e4 * points.x()[i]), 4));
      text.append(',').append(BigDecimal.valueOf(Math.round(1e4 * points.y()[i]), 4));
      text.append(',').append(BigDecimal.valueOf(Math.round(1e4 * points.z()[i]), 4));
      for (Column column : points.columns()) {
        text.append(',').append((long) column.get(i));
      }
    }
    Path csv = Files.writeString(file.resolveSibling("scan-text.csv"), text.append('\n'));
    Run.of("convert", csv, "--crs", "EPSG:32630", "-o", file).assertDone();
    Files.delete(csv);
    return file;
  }
}
