package org.relievo.processing.internal.features;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointBatch;

class NormalOrientationTest {
  private static PointBatch normals(PointBatch points, NormalOrientation orientation) {
    return FeatureFixtures.derive(
        FeatureFixtures.context(points), FeatureFixtures.normals(orientation));
  }

  private static void assertAll(PointBatch points, IntPredicate test) {
    assertEquals(0, IntStream.range(0, points.size()).filter(test.negate()).count());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5_400_000})
  void aSphereFacesOutwardWithinADegree(double far) {
    PointBatch sphere =
        normals(
            FeatureFixtures.of(
                20_000, random -> FeatureFixtures.onSphere(random, 1, far / 10, far, 0)),
            NormalOrientation.OrientationMode.AUTO);
    double sum = 0;
    for (int i = 0; i < sphere.size(); i++) {
      double cosine =
          FeatureFixtures.normalDot(
              sphere, i, sphere.x()[i] - far / 10, sphere.y()[i] - far, sphere.z()[i]);
      sum += Math.toDegrees(Math.acos(Math.min(1, cosine)));
    }
    assertEquals(0, sum / sphere.size(), 1);
  }

  @Test
  void theInnerSideOfATorusFacesOutwardToo() {
    PointBatch ring =
        normals(
            FeatureFixtures.of(
                8000,
                random -> {
                  double a = 2 * Math.PI * random.nextDouble();
                  double b = 2 * Math.PI * random.nextDouble();
                  double out = 3 + Math.cos(b);
                  return new double[] {out * Math.cos(a), out * Math.sin(a), Math.sin(b)};
                }),
            NormalOrientation.OrientationMode.AUTO);
    assertAll(
        ring,
        i -> {
          double share = 1 - 3 / Math.hypot(ring.x()[i], ring.y()[i]);
          return FeatureFixtures.normalDot(
                  ring, i, share * ring.x()[i], share * ring.y()[i], ring.z()[i])
              > 0;
        });
  }

  @Test
  void separateObjectsEachFaceOutward() {
    PointBatch balls =
        normals(
            FeatureFixtures.of(
                4000, random -> FeatureFixtures.onSphere(random, 1, 10 * random.nextInt(4), 0, 0)),
            NormalOrientation.OrientationMode.AUTO);
    assertAll(
        balls,
        i -> {
          double x = Math.IEEEremainder(balls.x()[i], 10);
          return FeatureFixtures.normalDot(balls, i, x, balls.y()[i], balls.z()[i]) > 0.9;
        });
  }

  @Test
  void disconnectedPartsOfAWallFaceTheSameWay() {
    PointBatch wall =
        normals(
            FeatureFixtures.of(
                6000,
                random -> {
                  double x = random.nextDouble() + 2 * random.nextInt(4);
                  return new double[] {x, 0.002 * random.nextGaussian(), 2 * random.nextDouble()};
                }),
            NormalOrientation.OrientationMode.AUTO);
    assertAll(wall, i -> FeatureFixtures.normalDot(wall, i, 0, -1, 0) > 0.9);
  }

  @Test
  void terrainUnderTreesFacesUp() {
    PointBatch land =
        normals(
            FeatureFixtures.of(9000, DerivedSourcesTest.CloudPattern.FOREST::point),
            NormalOrientation.OrientationMode.AUTO);
    assertAll(land, i -> FeatureFixtures.normalDot(land, i, 0, 0, 1) >= 0);
  }

  @Test
  void aGroundClassMeansUpWhateverOverhangsIt() {
    PointBatch decks = FeatureFixtures.surface(3000, 10, (x, y) -> 0);
    for (int i = 0; i < decks.size(); i++) {
      decks.z()[i] = 9 * (i % 2);
      decks.column("classification").set(i, i % 2 == 0 ? 2 : 17);
    }
    PointBatch normals = normals(decks, NormalOrientation.OrientationMode.AUTO);
    assertAll(normals, i -> FeatureFixtures.normalDot(normals, i, 0, 0, 1) > 0.99);
  }

  @Test
  void aViewpointOrUpOverridesTheAutomaticChoice() {
    PointBatch sphere =
        FeatureFixtures.of(2000, random -> FeatureFixtures.onSphere(random, 1, 7, 0, 0));
    PointBatch in = normals(sphere, new NormalOrientation.TowardViewpoint(7, 0, 0));
    assertAll(
        in, i -> FeatureFixtures.normalDot(in, i, in.x()[i] - 7, in.y()[i], in.z()[i]) < -0.9);
    PointBatch up = normals(sphere, NormalOrientation.OrientationMode.UP);
    assertAll(up, i -> FeatureFixtures.normalDot(up, i, 0, 0, 1) >= 0);
  }
}
