package org.relievo.io.internal.format.ply;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ply.PlyWriter.PlyPrecision;
import org.relievo.io.internal.util.OutputFile;

class PlyWriterTest {
  @TempDir Path folder;

  @Test
  void everyTypeSurvivesARoundTrip() {
    List<Attribute> attributes = new ArrayList<>();
    for (Attribute.Type type : Attribute.Type.values()) {
      attributes.add(new Attribute("a_" + type, type));
    }
    Random random = new Random(1);
    for (int count : new int[] {1, 2, 8192, 8193, 140_000}) {
      PointBatch points = randomPoints(attributes, count, random);
      assertEquals(List.of(), write(points, new int[0], PlyPrecision.DOUBLE));
      try (PointSource source = Sources.open(target())) {
        assertSamePoints(points, Corpus.readAll(source));
        assertTrue(source.isCheapToRead());
        assertNull(source.mesh());
        assertEquals(List.of(), source.warnings());
      }
    }
  }

  @Test
  void trianglesSurviveARoundTrip() {
    Random random = new Random(2);
    PointBatch points =
        randomPoints(List.of(new Attribute("red", Attribute.Type.UINT8)), 20_000, random);
    int[] triangles = random.ints(3 * 50_000, 0, points.size()).toArray();
    write(points, triangles, PlyPrecision.DOUBLE);
    try (PointSource source = Sources.open(target())) {
      assertSamePoints(points, Corpus.readAll(source));
      assertArrayEquals(triangles, source.mesh().triangles());
    }
  }

  @Test
  void floatsWarnOfMapCoordinates() {
    PointBatch points = randomPoints(List.of(), 100, new Random(3));
    List<String> warnings = write(points, new int[0], PlyPrecision.FLOAT);
    assertTrue(warnings.get(0).contains("moved them by up to"), warnings.toString());
    try (PointSource source = Sources.open(target())) {
      assertEquals((float) points.y()[99], Corpus.readAll(source).y()[99]);
    }
  }

  @Test
  void namesBecomeDistinctWords() {
    List<Attribute> attributes =
        List.of(
            new Attribute("pulse width", Attribute.Type.UINT8),
            new Attribute("x", Attribute.Type.UINT8));
    PointBatch points = randomPoints(attributes, 1, new Random(4));
    assertEquals(2, write(points, new int[0], PlyPrecision.DOUBLE).size());
    try (PointSource source = Sources.open(target())) {
      assertEquals(
          List.of("pulse_width", "x_2"),
          source.attributes().stream().map(Attribute::name).toList());
    }
  }

  @Test
  void mergedMeshesKeepTheirVerticesAndGetZeroForMissingAttributes() {
    List<Attribute> attributes = List.of(new Attribute("intensity", Attribute.Type.UINT16));
    try (OutputFile file = OutputFile.create(target())) {
      PlyWriter writer = new PlyWriter(file, attributes);
      writer.write(randomPoints(attributes, 3, new Random(5)));
      writer.write(randomPoints(List.of(), 3, new Random(6)));
      writer.writeTriangles(new int[] {0, 1, 2}, 0);
      writer.writeTriangles(new int[] {2, 1, 0}, 3);
      writer.finish();
      file.commit();
    }
    try (PointSource source = Sources.open(target())) {
      assertArrayEquals(new int[] {0, 1, 2, 5, 4, 3}, source.mesh().triangles());
      assertEquals(0, Corpus.readAll(source).column("intensity").get(4));
    }
  }

  private Path target() {
    return folder.resolve("out.ply");
  }

  private List<String> write(PointBatch points, int[] triangles, PlyPrecision precision) {
    try (OutputFile file = OutputFile.create(target())) {
      PlyWriter writer = new PlyWriter(file, points.attributes(), precision);
      writer.write(points);
      writer.writeTriangles(triangles, 0);
      List<String> warnings = writer.finish();
      file.commit();
      return warnings;
    }
  }

  private static PointBatch randomPoints(List<Attribute> attributes, int count, Random random) {
    PointBatch points = new PointBatch(attributes, count);
    points.setSize(count);
    for (int i = 0; i < count; i++) {
      points.x()[i] = 500_000 + random.nextGaussian();
      points.y()[i] = 6_000_000 + random.nextGaussian();
      points.z()[i] = random.nextGaussian();
      for (Column column : points.columns()) {
        column.set(i, randomValue(column.attribute().type(), random));
      }
    }
    return points;
  }

  private static double randomValue(Attribute.Type type, Random random) {
    long bits = random.nextLong();
    return switch (type) {
      case INT8 -> (byte) bits;
      case UINT8 -> bits & 0xff;
      case INT16 -> (short) bits;
      case UINT16 -> bits & 0xffff;
      case INT32 -> (int) bits;
      case UINT32 -> bits & 0xffffffffL;
      case INT64 -> bits;
      case UINT64 -> bits >>> 1;
      case FLOAT32 -> random.nextFloat();
      case FLOAT64 -> random.nextGaussian();
    };
  }

  private static void assertSamePoints(PointBatch expected, PointBatch read) {
    PointBatch actual = read.copy();
    assertArrayEquals(expected.x(), actual.x());
    assertArrayEquals(expected.y(), actual.y());
    assertArrayEquals(expected.z(), actual.z());
    for (Column column : expected.columns()) {
      Column other = actual.column(column.attribute().name());
      if (column.isInts()) {
        assertArrayEquals(column.ints(), other.ints());
      } else {
        assertArrayEquals(column.doubles(), other.doubles());
      }
    }
  }
}
