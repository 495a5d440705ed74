package org.relievo.processing.internal.terrain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.processing.internal.surface.SnappedPoints;

/** Tests that two passes in blocks give the heights of one triangulation of all the points. */
class TinInterpolatorTest {
  /** Rough ground with a spacing of 1, and round gaps with radii from 2 to 14. */
  private static PointBatch groundWithGaps() {
    Random random = new Random(1);
    PointBatch points = new PointBatch(List.of(), 0);
    for (int i = 0; i < 70_000; i++) {
      double x = 280 * random.nextDouble();
      double y = 240 * random.nextDouble();
      double radius = 2 + ((int) (x / 40) + 3 * (int) (y / 40)) % 13;
      if (Math.hypot(x % 40 - 20, y % 40 - 20) > radius) {
        PointBatches.append(points, 500_000 + x, 4_000_000 + y, random.nextDouble());
      }
    }
    return points;
  }

  private static float[] inOnePiece(PointBatch points, RasterGrid grid, TinParameters parameters) {
    HeightGrid heights = TinInterpolator.emptyGrid(grid);
    SnappedPoints snapped = SnappedPoints.of(points, 1);
    double maxEdge = parameters.maxEdge();
    double maxRadius = Math.max(maxEdge, parameters.smallRadius());
    snapped.forEachTriangle(
        1000,
        (a, b, c) -> {
          if (snapped.radiusSquared(a, b, c) <= maxRadius * maxRadius
              && snapped.longestSideSquared(a, b, c) <= maxEdge * maxEdge) {
            heights.rasterizeMax(
                PointVectors.position(points, a, new Vector3d()),
                PointVectors.position(points, b, new Vector3d()),
                PointVectors.position(points, c, new Vector3d()));
          }
        });
    return heights.heights();
  }

  /** The shorter limits also reject small triangles, and the longest bridges most of the gaps. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 8, 22})
  void matchesOneTriangulationInWholeAndInPart(double maxEdge) {
    PointBatch points = groundWithGaps();
    TinParameters parameters = TinParameters.of(1, 0.5, maxEdge, 1, false);
    RasterGrid whole =
        RasterGrid.covering(new BoundingBox(499_995, 3_999_995, 0, 500_285, 4_000_245, 1), 0.5);
    for (RasterGrid grid : List.of(whole, whole.subGrid(new PixelRect(133, 207, 155, 171)))) {
      TinInterpolator tin = new TinInterpolator(grid, parameters);
      tin.add(points, i -> true);
      float[] heights = tin.interpolate(new Workers(2), () -> {}).heights();
      assertArrayEquals(inOnePiece(points, grid, parameters), heights, 1e-6f);
      long known = IntStream.range(0, heights.length).filter(i -> heights[i] >= 0).count();
      assertTrue(known > heights.length / 2);
    }
  }
}
