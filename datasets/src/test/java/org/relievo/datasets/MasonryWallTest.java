package org.relievo.datasets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.WallTruth;
import org.relievo.datasets.internal.wall.WallMeasures;
import org.relievo.datasets.internal.wall.WallSurface;
import org.relievo.io.PointBatch;

/** Tests the wall scan against its ground truth. */
class MasonryWallTest {
  private static final PointBatch POINTS = ScanAssertions.readAll(Datasets.masonryWall(400_000, 7));
  private static final double[] X = POINTS.x();
  private static final double[] Y = POINTS.y();
  private static final double[] Z = POINTS.z();

  @Test
  void soundFacesLieOnThePlaneAndBulgeWithinTheNoise() {
    IntToDoubleFunction error = i -> out(i) - WallMeasures.bulge(X[i], Y[i], Z[i]);
    assertEquals(0, ScanAssertions.mean(POINTS, MasonryWallTest::isSound, error), 0.0001);
    assertEquals(0.001, ScanAssertions.rms(POINTS, MasonryWallTest::isSound, error), 0.0001);
  }

  @Test
  void aLineFittedUpTheFaceGivesTheDip() {
    IntPredicate flat = i -> isSound(i) && fromBulge(i) > WallSurface.BULGE_RADIUS;
    double y = ScanAssertions.mean(POINTS, flat, i -> Y[i] - WallTruth.FOOT.y());
    double z = ScanAssertions.mean(POINTS, flat, i -> Z[i]);
    double covariance =
        ScanAssertions.mean(POINTS, flat, i -> (Y[i] - WallTruth.FOOT.y() - y) * (Z[i] - z));
    double variance = ScanAssertions.mean(POINTS, flat, i -> (Z[i] - z) * (Z[i] - z));
    assertEquals(WallTruth.DIP_DEGREES, Math.toDegrees(Math.atan2(variance, covariance)), 0.01);
  }

  @Test
  void theBulgeStandsThreeMillimetresToTheSouth() {
    IntPredicate crest = i -> isSound(i) && fromBulge(i) < 0.15;
    assertEquals(0.003, ScanAssertions.mean(POINTS, crest, MasonryWallTest::out), 0.0004);
    assertTrue(WallMeasures.distanceFromPlane(WallTruth.FOOT.y() - 1, WallTruth.FOOT.z()) > 0.99);
  }

  @Test
  void jointsAndTheNicheAreRecessed() {
    IntPredicate nearBulge = i -> fromBulge(i) < 0.8;
    assertEquals(
        -0.015, ScanAssertions.statistics(POINTS, nearBulge, MasonryWallTest::out).getMin(), 0.01);
    Landmark niche = WallMeasures.landmarks().get(0);
    IntPredicate inNiche = i -> Math.hypot(X[i] - niche.x(), Z[i] - niche.z()) < 0.4;
    assertEquals(-0.26, ScanAssertions.mean(POINTS, inNiche, MasonryWallTest::out), 0.01);
  }

  @Test
  void landmarksAreOnTheScan() {
    ScanAssertions.assertOnSurface(POINTS, WallMeasures.landmarks(), 0.025);
  }

  private static boolean isSound(int i) {
    return WallMeasures.isSoundFace(X[i], Y[i], Z[i]);
  }

  private static double out(int i) {
    return WallMeasures.distanceFromPlane(Y[i], Z[i]);
  }

  private static double fromBulge(int i) {
    return Math.hypot(X[i] - WallTruth.BULGE.x(), Z[i] - WallTruth.BULGE.z());
  }
}
