package org.relievo.viewer.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A raster as GDAL reads it.
 *
 * @param info what gdalinfo says
 * @param values band after band
 */
public record GdalRaster(String info, int width, int height, double[] transform, float[] values) {
  public static GdalRaster read(Path file, Object... options) throws IOException {
    Path folder = Files.createTempDirectory("relievo");
    try {
      List<Object> words =
          new ArrayList<>(
              List.of(
                  "gdal_translate",
                  "-q",
                  "-of",
                  "ENVI",
                  "-ot",
                  "Float32",
                  "-co",
                  "INTERLEAVE=BSQ"));
      words.addAll(List.of(options));
      words.addAll(List.of(file, folder.resolve("raw")));
      assertEquals("", ExternalTools.run(words.toArray()));
      FloatBuffer raw =
          ByteBuffer.wrap(Files.readAllBytes(folder.resolve("raw")))
              .order(ByteOrder.nativeOrder())
              .asFloatBuffer();
      float[] values = new float[raw.remaining()];
      raw.get(values);
      String info = ExternalTools.run("gdalinfo", file);
      double[] size = pair(info, "Size is ");
      double[] origin = pair(info, "Origin = \\(");
      return new GdalRaster(
          info,
          (int) size[0],
          (int) size[1],
          new double[] {origin[0], origin[1], pair(info, "Pixel Size = \\(")[0]},
          values);
    } finally {
      Stream.of(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
    }
  }

  private static double[] pair(String info, String label) {
    Matcher found = Pattern.compile(label + "([-.\\d]+), ?([-.\\d]+)").matcher(info);
    return found.find()
        ? new double[] {Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))}
        : new double[2];
  }

  public double x(int pixel) {
    return transform[0] + (pixel % width + 0.5) * transform[2];
  }

  public double y(int pixel) {
    return transform[1] - (pixel / width + 0.5) * transform[2];
  }

  public float at(double x, double y, int band) {
    return values[
        (band * height + (int) ((transform[1] - y) / transform[2])) * width
            + (int) ((x - transform[0]) / transform[2])];
  }

  /** The fraction of the pixels in which some band differs by more than the tolerance. */
  public double fractionDiffering(GdalRaster other, double tolerance) {
    assertEquals(width, other.width);
    assertEquals(values.length, other.values.length);
    assertArrayEquals(transform, other.transform, 1e-6);
    return IntStream.range(0, values.length)
            .filter(i -> Math.abs(values[i] - other.values[i]) > tolerance)
            .map(i -> i % (width * height))
            .distinct()
            .count()
        / (double) (width * height);
  }
}
