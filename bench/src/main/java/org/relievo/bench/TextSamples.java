package org.relievo.bench;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Writes a rough terrain as XYZ or OBJ text, in forms that all the peer programs read. */
final class TextSamples {
  private static final int ROW_POINTS = 1000;

  private TextSamples() {}

  static void writeXyz(long points, Path path) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      writePoints(points, "", out);
    }
  }

  /** Writes a grid mesh, with about two triangles for each vertex. */
  static void writeObj(long points, Path path) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      writePoints(points, "v ", out);
      for (long corner = 1; corner + ROW_POINTS < points; corner++) {
        long above = corner + ROW_POINTS;
        if (corner % ROW_POINTS != 0) {
          out.write("f " + corner + " " + (corner + 1) + " " + above + "\n");
          out.write("f " + (corner + 1) + " " + (above + 1) + " " + above + "\n");
        }
      }
    }
  }

  private static void writePoints(long points, String prefix, Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (long i = 0; i < points; i++) {
      BigDecimal x = BigDecimal.valueOf(i % ROW_POINTS * 1000 + random.nextInt(500), 3);
      BigDecimal y = BigDecimal.valueOf(i / ROW_POINTS * 1000 + random.nextInt(500), 3);
      BigDecimal z = BigDecimal.valueOf(random.nextInt(95_000, 105_000), 3);
      out.write(prefix + x + " " + y + " " + z + "\n");
    }
  }
}
