package org.relievo.processing.internal.neighbors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** Tests normal estimation with and without a neighbour table. */
class PointNormalsTest {
  private static final Workers WORKERS = new Workers(2);

  @Test
  void normalsFromATableMatchThoseFromASearch() {
    PointBatch points = KdTreeTest.PointDistribution.SURVEY.cloud(5000);
    assertArrayEquals(
        PointNormals.of(points, 10, WORKERS),
        PointNormals.of(points, NeighborTable.nearest(points, 10, WORKERS), 10, WORKERS));
  }

  @Test
  void paddingIsSkipped() {
    PointBatch points = KdTreeTest.PointDistribution.LATTICE.cloud(5);
    float[] normals =
        PointNormals.of(points, NeighborTable.nearest(points, 16, WORKERS), 16, WORKERS);
    assertEquals(1, Math.abs(normals[14]), 1e-6);
  }

  @Test
  void pointsOnALineGetZeros() {
    assertArrayEquals(
        new float[300], PointNormals.of(KdTreeTest.PointDistribution.LINE.cloud(100), 8, WORKERS));
  }
}
