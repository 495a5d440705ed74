package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.processing.internal.surface.MeshingFixtures.at;

import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

class CloudShapeTest {
  private static CloudShape shape(BiFunction<Integer, Random, double[]> position) {
    return new CloudShape(MeshingFixtures.sample(MeshingFixtures.of(3000, position)).points());
  }

  private static MeshingMethod method(BiFunction<Integer, Random, double[]> position) {
    return shape(position).suggestMethod(new Workers(1));
  }

  @Test
  void suggestsTheMethodThatSuitsTheShape() {
    assertEquals(
        MeshingMethod.GROUND,
        method((i, r) -> at(300 * r.nextDouble(), 300 * r.nextDouble(), 25 * r.nextDouble())),
        "a forest");
    assertEquals(
        MeshingMethod.GROUND,
        method((i, r) -> at(i % 50, i / 50, 0.6 * (i % 50))),
        "a mountainside");
    assertEquals(
        MeshingMethod.PLANE,
        method((i, r) -> at(r.nextDouble(), 0.002 * r.nextGaussian(), r.nextDouble())),
        "a wall");
    assertEquals(
        MeshingMethod.SOLID, method((i, r) -> MeshingFixtures.onSphere(r, 1, 0)), "a ball");
  }

  @Test
  void anOutlierDoesNotTiltAWall() {
    ProjectionPlane plane =
        shape((i, r) -> i == 0 ? at(0, 1e7, 0) : at(r.nextDouble(), 0, r.nextDouble()))
            .bestFitPlane(null);
    assertEquals(90, plane.dip(), 1e-6);
    assertEquals(180, plane.azimuth(), 1e-6);
  }

  @Test
  void recognizesALineAtMapCoordinates() {
    assertTrue(shape((i, r) -> at(512_345 + 0.003 * i, 5_412_345 + 0.007 * i, 0.001 * i)).isLine());
  }

  @Test
  void sampleDoesNotDependOnOrder() {
    PointBatch points = MeshingFixtures.of(200_000, (i, r) -> at(r.nextDouble(), i, 0));
    PointBatch reversed = points.copy();
    reversed.gather(points, IntStream.range(0, 200_000).map(i -> 199_999 - i).toArray(), 200_000);
    assertArrayEquals(
        MeshingFixtures.sample(points).points().y(), MeshingFixtures.sample(reversed).points().y());
  }
}
