package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Corpus;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;

/** The points, warnings, format and CRS from reading a LAS file, with assertions on them. */
record LasReadResult(PointBatch points, List<String> warnings, String format, @Nullable Crs crs) {
  static Path write(Path folder, byte[] file) {
    try {
      return Files.write(folder.resolve("test.las"), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static LasReadResult of(Path folder, byte[] file) {
    return of(write(folder, file));
  }

  static LasReadResult of(Path file) {
    try (PointSource source = Sources.open(file)) {
      return new LasReadResult(
          Corpus.readAll(source), source.warnings(), source.format(), source.crs());
    }
  }

  /** Asserts that reading fails with one line that has the file, this cause and a remedy. */
  static void assertRefused(Path folder, byte[] file, String cause) {
    String message = assertThrows(RelievoException.class, () -> of(folder, file)).getMessage();
    assertTrue(message.startsWith(folder.resolve("test.las") + ": "), message);
    assertTrue(message.contains(cause) && message.contains("; "), message);
    assertEquals(1, message.lines().count(), message);
  }

  double value(String attribute, int index) {
    return points.column(attribute).get(index);
  }

  LasReadResult assertNoWarning() {
    assertEquals(List.of(), warnings);
    return this;
  }

  LasReadResult assertOneWarning(String... parts) {
    assertEquals(1, warnings.size(), warnings.toString());
    for (String part : parts) {
      assertTrue(warnings.get(0).contains(part), warnings.get(0));
    }
    return this;
  }

  /** Asserts that the points are these, given as a {@link LasBuilder} stores them. */
  void assertPositions(int[][] expected) {
    assertEquals(expected.length, points.size());
    double[][] axes = {points.x(), points.y(), points.z()};
    for (int i = 0; i < expected.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        assertEquals(expected[i][axis] * 0.01 + LasBuilder.OFFSETS[axis], axes[axis][i]);
      }
    }
  }
}
