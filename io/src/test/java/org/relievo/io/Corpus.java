package org.relievo.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;

/** The public files in the folder that RELIEVO_CORPUS names, and their true values. */
public final class Corpus {
  /** What a reader should make of a file. */
  public enum Expect {
    OK,
    WARN,
    ERROR
  }

  /** A line of the manifest. Bounds and means are empty where the file has no finite point. */
  public record Row(
      String file,
      long points,
      long triangles,
      List<Double> min,
      List<Double> max,
      List<Double> mean,
      Map<Integer, Long> classes,
      @Nullable Integer epsg,
      Expect expect,
      String note) {
    public Path path() {
      return folder().resolve(file);
    }

    @Override
    public String toString() {
      return file;
    }
  }

  private Corpus() {}

  public static Path folder() {
    return Path.of(System.getenv("RELIEVO_CORPUS"));
  }

  /** The rows of files with one of these extensions, which are in lower case and have no dot. */
  public static List<Row> rows(String... extensions) {
    try {
      return Files.readAllLines(folder().resolve("manifest.tsv")).stream()
          .skip(1)
          .map(Corpus::parse)
          .filter(row -> List.of(extensions).contains(InputFile.extensionOf(row.path())))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Opens and reads a row's file, and asserts that it agrees with the row.
   *
   * @param tolerance the error allowed in bounds and means, as a share of the largest coordinate
   * @return the warnings, for the caller to judge those that an {@code ok} file gave
   */
  public static List<String> assertAgrees(Row row, double tolerance) {
    if (row.expect() == Expect.ERROR) {
      String message = assertThrows(RelievoException.class, () -> read(row)).getMessage();
      assertTrue(message.startsWith(row.path() + ": "), message);
      assertEquals(1, message.lines().count(), message);
      return List.of();
    }
    try (PointSource source = Sources.open(row.path())) {
      assertAgrees(row, source, tolerance);
      return source.warnings();
    }
  }

  /** Reads a source and asserts that it agrees with a row. An {@code ok} row allows warnings. */
  public static void assertAgrees(Row row, PointSource source, double tolerance) {
    PointBatch points = readAll(source, List.of(Attributes.CLASSIFICATION));
    Mesh mesh = source.mesh();
    Crs crs = source.crs();
    assertEquals(row.points(), points.size(), "points");
    assertEquals(row.triangles(), mesh == null ? 0 : mesh.triangleCount(), "triangles");
    assertEquals(row.epsg(), crs == null ? null : crs.epsg(), "EPSG code");
    assertPositions(row, points, tolerance);
    if (!row.classes().isEmpty()) {
      assertEquals(row.classes(), classesOf(points), "classes");
    }
    if (row.expect() == Expect.WARN) {
      assertFalse(source.warnings().isEmpty(), "no warning that " + row.note());
    }
  }

  /** Every point of a source, in order, with the named attributes. */
  public static PointBatch readAll(PointSource source, Collection<String> attributeNames) {
    PointBatch all = new PointBatch(source.attributesNamed(attributeNames), 0);
    PointSource.Reader reader = source.reader(attributeNames);
    for (int part = 0; part < source.partCount(); part++) {
      reader.read(part, batch -> all.append(batch, 0, batch.size()));
    }
    return all;
  }

  /** Every point of a source, in order, with all its attributes. */
  public static PointBatch readAll(PointSource source) {
    return readAll(source, source.attributes().stream().map(Attribute::name).toList());
  }

  private static void read(Row row) {
    try (PointSource source = Sources.open(row.path())) {
      readAll(source);
    }
  }

  private static void assertPositions(Row row, PointBatch points, double tolerance) {
    double[][] axes = {points.x(), points.y(), points.z()};
    int[] finite = new int[points.size()];
    int count = 0;
    for (int i = 0; i < points.size(); i++) {
      if (Double.isFinite(axes[0][i] + axes[1][i] + axes[2][i])) {
        finite[count++] = i;
      }
    }
    assertEquals(row.min().isEmpty(), count == 0, "whether no point is finite");
    for (int axis = 0; axis < row.min().size(); axis++) {
      double[] values = axes[axis];
      var found = Arrays.stream(finite, 0, count).mapToDouble(i -> values[i]).summaryStatistics();
      double min = row.min().get(axis);
      double max = row.max().get(axis);
      double allowed = tolerance * Math.max(Math.abs(min), Math.abs(max));
      assertEquals(min, found.getMin(), allowed, "least " + "xyz".charAt(axis));
      assertEquals(max, found.getMax(), allowed, "greatest " + "xyz".charAt(axis));
      assertEquals(row.mean().get(axis), found.getAverage(), allowed, "mean " + "xyz".charAt(axis));
    }
  }

  private static Map<Integer, Long> classesOf(PointBatch points) {
    Column column = points.column(Attributes.CLASSIFICATION);
    Map<Integer, Long> counts = new TreeMap<>();
    for (int i = 0; i < points.size(); i++) {
      counts.merge((int) column.get(i), 1L, Long::sum);
    }
    return counts;
  }

  private static Row parse(String line) {
    String[] cells = line.split("\t", -1);
    Map<Integer, Long> classes = new TreeMap<>();
    for (String pair : cells[12].split("[^0-9:]+")) {
      if (!pair.isEmpty()) {
        String[] codeAndCount = pair.split(":");
        classes.put(Integer.valueOf(codeAndCount[0]), Long.valueOf(codeAndCount[1]));
      }
    }
    return new Row(
        cells[0],
        cells[1].isEmpty() ? 0 : Long.parseLong(cells[1]),
        cells[2].isEmpty() ? 0 : Long.parseLong(cells[2]),
        triple(cells, 3),
        triple(cells, 6),
        triple(cells, 9),
        classes,
        cells[13].isEmpty() ? null : Integer.valueOf(cells[13]),
        Expect.valueOf(cells[14].toUpperCase(Locale.ROOT)),
        cells[15]);
  }

  private static List<Double> triple(String[] cells, int first) {
    List<Double> values = new ArrayList<>();
    for (int i = first; i < first + 3 && !cells[i].isEmpty(); i++) {
      values.add(Double.valueOf(cells[i]));
    }
    return values;
  }
}
