package org.relievo.processing.internal.features;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.PointNormals;
import org.relievo.processing.internal.scene.PointFilter;

class DerivedSourcesTest {
  private static final FeatureRequest ALL =
      new FeatureRequest(
          true, List.of(PointFeature.values()), 16, NormalOrientation.OrientationMode.AUTO);

  enum CloudPattern {
    FOREST,
    LATTICE,
    COINCIDENT,
    OUTLIERS,
    UNEVEN,
    LINE;

    double[] point(Random random) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      double c = random.nextDouble();
      double scale = Math.pow(10, -random.nextInt(6));
      return switch (this) {
        case FOREST -> new double[] {5e5 + 90 * a, 5e6 + 90 * b, c < 0.8 ? a : 99 * (1 - c)};
        case LATTICE -> new double[] {(int) (a * 60), (int) (b * 60), (int) (c * 2)};
        case COINCIDENT -> c < 0.6 ? new double[] {0.5, 0.5, 0} : new double[] {a, b, c / 99};
        case OUTLIERS -> new double[] {c < 0.01 ? Double.NaN : a, b, c < 0.012 ? 1e6 * a : c / 99};
        case UNEVEN -> new double[] {a * scale, b * scale, c * scale};
        case LINE -> new double[] {a, a, 0};
      };
    }
  }

  private static void assertSameValues(PointBatch expected, PointBatch actual) {
    assertArrayEquals(expected.x(), actual.x());
    for (String name : ALL.attributeNames()) {
      assertArrayEquals(expected.column(name).doubles(), actual.column(name).doubles(), name);
    }
  }

  @ParameterizedTest
  @EnumSource(CloudPattern.class)
  void manyTilesGiveExactlyTheValuesOfOne(CloudPattern cloudPattern) {
    PointBatch points = FeatureFixtures.of(10_000, cloudPattern::point);
    PointBatch whole =
        FeatureFixtures.derive(
            FeatureFixtures.context(PointFilter.ALL, FeatureFixtures.AMPLE_MEMORY, 1, points), ALL);
    assertArrayEquals(points.x(), whole.x());
    assertSameValues(
        whole, FeatureFixtures.derive(FeatureFixtures.context(PointFilter.ALL, 1, 3, points), ALL));
  }

  @Test
  void tilesOnSeveralThreadsGiveTheNormalsOfAnInMemorySearch() {
    PointBatch points = FeatureFixtures.of(160_000, CloudPattern.FOREST::point);
    float[] expected = PointNormals.of(points, 16, new Workers(2));
    PointBatch tiled =
        FeatureFixtures.derive(
            FeatureFixtures.context(PointFilter.ALL, 34 << 20, 2, points),
            FeatureFixtures.normals(NormalOrientation.OrientationMode.UP));
    double[] upward = new double[points.size()];
    Arrays.setAll(upward, i -> Math.abs(expected[3 * i + 2]));
    assertArrayEquals(upward, tiled.column("nz").doubles());
  }

  @Test
  void findsMoreNeighborsThanATileHolds() {
    PointBatch points = FeatureFixtures.of(1500, CloudPattern.FOREST::point);
    FeatureRequest wide =
        new FeatureRequest(true, ALL.features(), 700, NormalOrientation.OrientationMode.UP);
    assertSameValues(
        FeatureFixtures.derive(FeatureFixtures.context(points), wide),
        FeatureFixtures.derive(FeatureFixtures.context(PointFilter.ALL, 1, 1, points), wide));
  }

  @Test
  void neighborsAreFoundAcrossFiles() {
    PointBatch points = FeatureFixtures.of(3000, CloudPattern.FOREST::point);
    PointBatch first = new PointBatch(points.attributes(), 0);
    PointBatch second = new PointBatch(points.attributes(), 0);
    first.append(points, 0, 1000);
    second.append(points, 1000, 2000);
    assertSameValues(
        FeatureFixtures.derive(FeatureFixtures.context(points), ALL),
        FeatureFixtures.derive(FeatureFixtures.context(PointFilter.ALL, 1, 2, first, second), ALL));
  }

  @Test
  void cloudsTooSmallForAPlaneGetZeroNormals() {
    for (int size = 0; size < 3; size++) {
      PointBatch derived =
          FeatureFixtures.derive(
              FeatureFixtures.context(FeatureFixtures.of(size, CloudPattern.FOREST::point)), ALL);
      assertArrayEquals(new double[size], derived.column("nz").doubles());
    }
  }
}
