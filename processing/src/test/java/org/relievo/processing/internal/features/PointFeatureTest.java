package org.relievo.processing.internal.features;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.mesh.VertexNormals;
import org.relievo.processing.internal.scene.PointFilter;

class PointFeatureTest {
  private static double median(PointBatch points, PointFeature feature) {
    double[] values = FeatureFixtures.values(points, feature);
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static PointFilter onlyClass(int code) {
    BitSet classes = new BitSet();
    classes.set(code);
    return new PointFilter(classes, PointFilter.ReturnFilter.ALL, null, null, true);
  }

  private static PointBatch lattice(int side, int layers) {
    PointBatch points = FeatureFixtures.of(side * side * layers, random -> new double[3]);
    Arrays.setAll(points.x(), i -> i % side);
    Arrays.setAll(points.y(), i -> Math.floorDiv(i, side) % side);
    Arrays.setAll(points.z(), i -> Math.floorDiv(i, side * side));
    return points;
  }

  @Test
  void aTiltedPlaneHasItsSlopeAndNoRoughness() {
    PointBatch plane = FeatureFixtures.surface(4000, 10, (x, y) -> Math.sqrt(3) * x);
    assertEquals(60, median(plane, PointFeature.SLOPE), 1e-4);
    assertEquals(0.5, median(plane, PointFeature.VERTICALITY), 1e-6);
    assertEquals(0, median(plane, PointFeature.ROUGHNESS), 1e-6);
    assertEquals(0, median(plane, PointFeature.CURVATURE), 1e-9);
    assertEquals(4000 / 200.0, median(plane, PointFeature.DENSITY), 1);
  }

  @Test
  void roughnessIsTheNoiseAboutAPlane() {
    Random noise = new Random(2);
    PointBatch plane = FeatureFixtures.surface(4000, 10, (x, y) -> 0.01 * noise.nextGaussian());
    // Fitting the plane takes three of the seventeen degrees of freedom.
    assertEquals(0.01 * Math.sqrt(14 / 17.0), median(plane, PointFeature.ROUGHNESS), 0.0005);
  }

  @Test
  void latticesReachTheExtremesOfPlanarityAndCurvature() {
    assertEquals(1, median(lattice(3, 1), PointFeature.PLANARITY), 1e-6);
    PointBatch cube = lattice(2, 2);
    assertEquals(1 / 3.0, median(cube, PointFeature.CURVATURE), 1e-6);
    assertEquals(0, median(cube, PointFeature.PLANARITY), 1e-6);
    PointBatch line = FeatureFixtures.of(50, DerivedSourcesTest.CloudPattern.LINE::point);
    assertEquals(0, median(line, PointFeature.PLANARITY), 1e-6);
    assertEquals(Double.NaN, median(line, PointFeature.SLOPE));
  }

  /** A slope with a roof 8 above it, and trees 5 above it. */
  private static PointBatch village(int groundClass) {
    return FeatureFixtures.of(
        20_000,
        random -> {
          double x = 150 * random.nextDouble();
          double y = 150 * random.nextDouble();
          boolean isRoof = Math.abs(x - 70) < 10 && Math.abs(y - 60) < 12;
          double height = isRoof ? 8 : random.nextInt(5) == 0 ? 5 : 0;
          return new double[] {x, y, 0.2 * x + height, height == 0 ? groundClass : 6};
        });
  }

  @Test
  void heightsUseTheGroundClassEvenIfItIsFilteredOut() {
    PointBatch points =
        FeatureFixtures.derive(
            FeatureFixtures.context(onlyClass(6), FeatureFixtures.AMPLE_MEMORY, 2, village(2)),
            FeatureFixtures.request(PointFeature.HEIGHT_ABOVE_GROUND));
    for (int i = 0; i < points.size(); i++) {
      boolean isHidden = points.column("classification").get(i) == 2;
      double expected = isHidden ? Double.NaN : points.z()[i] - 0.2 * points.x()[i];
      assertEquals(expected, points.column("height-above-ground").get(i), 0.1);
    }
  }

  @Test
  void withNoGroundClassTheGroundIsEstimatedWithAWarning() {
    PointBatch points = village(1);
    double[] expected = new double[points.size()];
    Arrays.setAll(expected, i -> points.z()[i] - 0.2 * points.x()[i]);
    assertArrayEquals(
        expected, FeatureFixtures.values(points, PointFeature.HEIGHT_ABOVE_GROUND), 0.2);
    for (int code = 1; code <= 2; code++) {
      try (DerivedSources derived =
          FeatureFixtures.context(village(code))
              .derive(FeatureFixtures.request(PointFeature.HEIGHT_ABOVE_GROUND), PointMask.NONE)) {
        assertEquals(
            code == 1, derived.sources().get(0).warnings().toString().contains("estimate"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.004})
  void theEstimatedGroundPassesUnderAWideRoofOrASmallObject(double scale) {
    double half = scale == 1 ? 25 : 10;
    PointBatch points =
        FeatureFixtures.surface(
            8000,
            100 * scale,
            (x, y) ->
                Math.max(Math.abs(x / scale - 50), Math.abs(y / scale - 50)) < half
                    ? 8 * scale
                    : 0);
    assertArrayEquals(
        points.z(), FeatureFixtures.values(points, PointFeature.HEIGHT_ABOVE_GROUND), 1e-3 * scale);
  }

  @Test
  void filteredOutPointsAreNotNeighbors() {
    PointBatch points =
        FeatureFixtures.derive(
            FeatureFixtures.context(onlyClass(2), FeatureFixtures.AMPLE_MEMORY, 2, village(2)),
            new FeatureRequest(
                false, List.of(PointFeature.ROUGHNESS), 200, NormalOrientation.OrientationMode.UP));
    double[] roughness = points.column("roughness").doubles();
    assertEquals(0, Arrays.stream(roughness).filter(Double::isFinite).max().orElseThrow(), 1e-5);
  }

  @Test
  void outliersAreThePointsFarFromTheRest() {
    PointBatch points = FeatureFixtures.surface(9000, 10, (x, y) -> 0);
    points.x()[3] = Double.NaN;
    points.z()[7] = 3;
    points.z()[8500] = -2;
    for (long memory : new long[] {1, FeatureFixtures.AMPLE_MEMORY}) {
      PointMask outliers =
          FeatureFixtures.context(PointFilter.ALL, memory, 2, points).outliers(16, 6);
      assertEquals(
          2, outliers.indicesIn(0, 0).cardinality() + outliers.indicesIn(0, 1).cardinality());
      assertTrue(outliers.indicesIn(0, 0).get(7) && outliers.indicesIn(0, 1).get(8500 - 8192));
    }
  }

  @Test
  void aMeshGetsFeaturesAndTakesItsNormalsFromItsFaces() {
    PointBatch corners = FeatureFixtures.surface(3, 1, (x, y) -> x);
    for (int[] triangle : new int[][] {{0, 1, 2}, {0, 2, 1}}) {
      FeatureContext context =
          new FeatureContext(
              List.of(MemorySource.ofMesh("mesh", new Mesh(corners, triangle))),
              PointFilter.ALL,
              FeatureFixtures.AMPLE_MEMORY,
              1);
      FeatureRequest request =
          new FeatureRequest(
              true, FeatureFixtures.LOCAL_FEATURES, 16, NormalOrientation.OrientationMode.UP);
      try (DerivedSources derived = context.derive(request, PointMask.NONE)) {
        PointBatch vertices = Objects.requireNonNull(derived.sources().get(0).mesh()).vertices();
        assertEquals(VertexNormals.of(corners, triangle)[2], vertices.column("nz").get(0));
        assertEquals(45, vertices.column("slope").get(0), 1e-4);
        assertEquals(0, vertices.column("roughness").get(0), 1e-6);
      }
    }
  }
}
