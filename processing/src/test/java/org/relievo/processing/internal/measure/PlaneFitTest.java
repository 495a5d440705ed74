package org.relievo.processing.internal.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests plain and robust plane fits on points scattered about known planes. */
class PlaneFitTest {
  private static final Vector3dc UTM = new Vector3d(578_262.5, 5_742_231.25, 106);
  private static final PlaneFit PLAIN = new PlaneFit(null, false, null, Double.POSITIVE_INFINITY);
  private static final PlaneFit ROBUST = new PlaneFit(null, true, null, Double.POSITIVE_INFINITY);

  private static Vector3d normalOf(double dip, double direction) {
    double lean = Math.sin(Math.toRadians(dip));
    double turn = Math.toRadians(direction);
    return new Vector3d(
        lean * Math.sin(turn), lean * Math.cos(turn), Math.cos(Math.toRadians(dip)));
  }

  private static List<Vector3dc> scattered(
      int count, Vector3d normal, ToDoubleFunction<Random> off) {
    Random random = new Random(3);
    Vector3d across = normal.cross(0.6, 0.8, 0, new Vector3d()).normalize();
    Vector3d along = normal.cross(across, new Vector3d());
    return IntStream.range(0, count)
        .<Vector3dc>mapToObj(
            i ->
                new Vector3d(UTM)
                    .fma(6 * random.nextDouble(), across)
                    .fma(3 * random.nextDouble(), along)
                    .fma(off.applyAsDouble(random), normal))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 10", "30, 135", "60, 300", "89.4, 180"})
  void findsThePlaneAndItsNoiseFarFromTheOrigin(double dip, double direction) {
    Vector3d normal = normalOf(dip, direction);
    PlaneFitResult fit =
        PLAIN.of(
            new ListedPoints(scattered(40_000, normal, random -> 0.001 * random.nextGaussian())));
    assertEquals(dip, fit.plane().dip(), 0.002);
    assertEquals(0, fit.plane().normal().distance(normal), 5e-5);
    assertEquals(0.001, fit.rms(), 2e-5);
    assertEquals(40_000, fit.pointCount());
  }

  @Test
  void extremesAreSignedTowardTheChosenSide() {
    List<Vector3dc> points = new ArrayList<>(scattered(50_000, normalOf(0, 0), random -> 0));
    points.add(UTM.add(1, -1, 0.02, new Vector3d()));
    PlaneFitResult above = new PlaneFit(null, false, null, 0.01).of(new ListedPoints(points));
    assertEquals(0.02, above.max(), 1e-4);
    assertEquals(1, above.beyondTolerance());
    Vector3d beneath = UTM.add(0, 0, -5, new Vector3d());
    assertEquals(
        -0.02, new PlaneFit(null, false, beneath, 1).of(new ListedPoints(points)).min(), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.65})
  void aRobustFitIgnoresOutliersOnOneSide(double share) {
    List<Vector3dc> points =
        scattered(
            30_000,
            normalOf(70, 45),
            random ->
                random.nextDouble() < share
                    ? 0.02 + 0.3 * random.nextDouble()
                    : 0.001 * random.nextGaussian());
    PlaneFitResult fit = ROBUST.of(new ListedPoints(points));
    assertEquals(70, fit.plane().dip(), 0.005);
    assertEquals(0, fit.plane().distance(UTM.x(), UTM.y(), UTM.z()), 2e-4);
    assertEquals(0.001, fit.rms(), 6e-5);
    assertEquals(share, fit.outlierCount() / 30_000.0, 0.015);
  }

  @Test
  void roundedHeightsDoNotMakeARobustFitPerfect() {
    List<Vector3dc> points =
        scattered(20_000, normalOf(0, 0), random -> 0.001 * random.nextGaussian()).stream()
            .<Vector3dc>map(at -> at.mul(1000, new Vector3d()).round().div(1000))
            .toList();
    assertEquals(0.001, ROBUST.of(new ListedPoints(points)).rms(), 1e-4);
  }

  @Test
  void threePointsAreEnoughEvenForARobustFit() {
    assertEquals(
        30,
        ROBUST.of(new ListedPoints(scattered(3, normalOf(30, 0), random -> 0))).plane().dip(),
        1e-5);
  }

  @Test
  void aRegionTakesOnlyWhatIsInsideAndNear() {
    List<Vector3dc> points = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      points.add(UTM.add(i % 20 + 0.5, i / 20 + 0.5, 0, new Vector3d()));
      points.add(UTM.add(i % 20 + 0.5, i / 20 + 0.5, 3, new Vector3d()));
    }
    PolygonSlab region = new PolygonSlab(ListedPoints.around(UTM, 0, 0, 10, 0, 10, 5, 0, 5), 0);
    assertEquals(
        50, new PlaneFit(region, false, null, 1).of(new ListedPoints(points)).pointCount());
  }

  @Test
  void saysWhyThereIsNoPlane() {
    List<Vector3dc> line =
        IntStream.range(0, 99)
            .<Vector3dc>mapToObj(i -> UTM.add(0.1 * i, 0.3 * i, 0.07 * i, new Vector3d()))
            .toList();
    assertRefused("one line", () -> ROBUST.of(new ListedPoints(line)));
    assertRefused("three points", () -> PLAIN.of(new ListedPoints(line.subList(0, 2))));
    PolygonSlab aside = new PolygonSlab(ListedPoints.around(UTM, -9, 0, -5, 0, -5, 5), 0);
    assertRefused(
        "no point lies", () -> new PlaneFit(aside, false, null, 1).of(new ListedPoints(line)));
    assertRefused("one line", () -> new PolygonSlab(line.subList(0, 3), 0));
    assertRefused(
        "crosses itself",
        () -> new PolygonSlab(ListedPoints.around(UTM, 0, 0, 4, 3, 4, 0, 0, 2), 0));
  }

  private static void assertRefused(String words, Runnable work) {
    String message = assertThrows(UnmeasurableException.class, work::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
