package org.relievo.bench;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;

class WindowCaseTest {
  private static final String OUTPUT =
      """
      warning: something else
      {"first_frame": 1.5, "indexed": 2.5, "orbit_frame": 5e-2, "orbit_points": 1200000, \
      "orbit_scale": 0.5, "settled": 0.75, "still_frame": 0.5, "orbit_upload_bytes": 2500000, \
      "rest_upload_bytes": 9e7, "later_rest_upload_bytes": 0, "range_upload_bytes": 0, \
      "rest_texture_bytes": 3e7, "gpu_peak_bytes": 4e8}
      """;

  @Test
  void benchmarkLineBecomesARow() {
    WindowRun run = WindowRun.parse(OUTPUT, 700_000_000);
    WindowRun summary =
        WindowRun.summarize(List.of(run, new WindowRun(9, 9, 9, 9, 9, 9, 9, null, 9), run));
    assertEquals(
        "| 10 M | gl | 1.50 s | 2.50 s | 4.00 | 50.0 ms | 1.20 M | 0.50 | 0.75 s | 700 MB"
            + " | 500 ms | 2000 ms | 4.00 | 40.00 |",
        summary.row(10_000_000, "gl", 2.0));
    assertEquals(
        "| 10 M | 2.5 MB | 90.0 MB | 0 | 0 | 30.0 MB | 400.0 MB |",
        requireNonNull(summary.uploads()).row(10_000_000));
    assertThrows(RelievoException.class, () -> WindowRun.parse("{\"first_frame\": 1}", 0));
  }

  @Test
  void lasFileHasTheScanToTheMillimetre(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cloud.las");
    AirborneLas.write(600_000, file);
    try (PointSource scan = Datasets.airborne(600_000, AirbornePly.SEED);
        PointSource las = Sources.open(file)) {
      List<String> names =
          scan.attributes().stream()
              .map(Attribute::name)
              .filter(n -> !n.equals("gps_time"))
              .toList();
      PointBatch expected = readAll(scan, names);
      PointBatch actual = readAll(las, names);
      assertArrayEquals(expected.x(), actual.x(), 5.01e-4);
      assertArrayEquals(expected.y(), actual.y(), 5.01e-4);
      assertArrayEquals(expected.z(), actual.z(), 5.01e-4);
      for (Column column : expected.columns()) {
        assertArrayEquals(column.ints(), actual.column(column.attribute().name()).ints());
      }
      assertEquals(List.of(), las.warnings());
      assertEquals(requireNonNull(scan.crs()).epsg(), requireNonNull(las.crs()).epsg());
    }
  }

  private static PointBatch readAll(PointSource source, List<String> names) {
    PointBatch all = new PointBatch(source.attributesNamed(names), 0);
    for (int part = 0; part < source.partCount(); part++) {
      source.reader(names).read(part, batch -> all.append(batch, 0, batch.size()));
    }
    return all.copy();
  }
}
