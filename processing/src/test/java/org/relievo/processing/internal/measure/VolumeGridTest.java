package org.relievo.processing.internal.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;

/** Tests volumes against shapes whose volumes are known. */
class VolumeGridTest {
  private static final Vector3dc UTM = new Vector3d(578_000, 5_742_000, 100);
  private static final List<Vector3dc> SQUARE =
      ListedPoints.around(UTM, 0, 0, 20, 0, 20, 20, 0, 20);

  /** Where the height is NaN, there is no point. */
  private static ListedPoints surface(DoubleBinaryOperator height) {
    Random random = new Random(5);
    List<Vector3dc> points = new ArrayList<>();
    for (int i = 0; i < 60_000; i++) {
      double x = 24 * random.nextDouble() - 2;
      double y = 24 * random.nextDouble() - 2;
      points.add(UTM.add(x, y, height.applyAsDouble(x, y), new Vector3d()));
    }
    return new ListedPoints(points.stream().filter(Vector3dc::isFinite).toList());
  }

  @Test
  void partsAboveAndBelowALevelAreKeptApart() {
    CutFillVolume volume =
        VolumeGrid.measure(
            new VolumeOutline(SQUARE, 100, 1), surface((x, y) -> 0.2 * (x - 5)), null);
    assertEquals(20 * 15 * 3 / 2.0, volume.above(), 1);
    assertEquals(20 * 5 / 2.0, volume.below(), 0.3);
    assertEquals(0, volume.gapFraction());
  }

  @Test
  void aConcaveOutlineCountsOnlyItsInside() {
    List<Vector3dc> corner = ListedPoints.around(UTM, 0, 0, 20, 0, 20, 7, 7, 7, 7, 20, 0, 20);
    CutFillVolume volume =
        VolumeGrid.measure(new VolumeOutline(corner, Double.NaN, 1), surface((x, y) -> 2), null);
    assertEquals(231, volume.area(), 1e-6);
    assertEquals(462, volume.above(), 1e-3);
  }

  @Test
  void aGapIsInterpolatedAndReported() {
    ListedPoints holed =
        surface((x, y) -> Math.hypot(x - 10, y - 10) < 5 ? Double.NaN : 1 + 0.1 * x);
    CutFillVolume volume = VolumeGrid.measure(new VolumeOutline(SQUARE, 100, 1), holed, null);
    assertEquals(800, volume.above(), 4);
    assertEquals(Math.PI * 25 / 400, volume.gapFraction(), 0.04);
  }

  @Test
  void aMeshCountsByItsTrianglesAndNotItsVertices() {
    Vector3d apex = UTM.add(6, 12, 9, new Vector3d());
    TriangleSource pyramid =
        sink ->
            IntStream.range(0, 4)
                .forEach(i -> sink.accept(SQUARE.get(i), SQUARE.get((i + 1) % 4), apex));
    assertEquals(
        1200,
        VolumeGrid.measure(
                new VolumeOutline(SQUARE, Double.NaN, 1), new ListedPoints(List.of()), pyramid)
            .above(),
        1);
  }

  @Test
  void anEmptyOutlineIsRefused() {
    VolumeOutline aside = new VolumeOutline(ListedPoints.around(UTM, 50, 0, 60, 0, 60, 9), 0, 1);
    assertThrows(
        UnmeasurableException.class, () -> VolumeGrid.measure(aside, surface((x, y) -> 0), null));
  }
}
