package org.relievo.viewer.internal.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.datasets.Datasets;
import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.WallTruth;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

/** Measures the simulated scans, whose truth is known, at their UTM coordinates. */
class MeasurerTest {
  private static Measurement measure(PointSource source, String words, Annotation annotation) {
    return new Measurer(Pictures.prepare(source, words).points(), Double.POSITIVE_INFINITY)
        .measure(annotation);
  }

  private static Annotation shape(AnnotationKind kind, double... xyz) {
    return Annotation.of(
        kind,
        IntStream.range(0, xyz.length / 3)
            .mapToObj(i -> new FileCoordinates(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]))
            .toList());
  }

  private static PointSource at(Crs crs, double x, double y) {
    return Clouds.source(
        Clouds.of(9, i -> new double[] {x + 1e-3 * (i % 3), y + 1e-3 * (i / 3), 0}), crs);
  }

  private static Annotation ring(Landmark centre, double radius) {
    return Annotation.of(
        AnnotationKind.VOLUME,
        IntStream.range(0, 9)
            .mapToObj(
                i -> {
                  double x = centre.x() + radius * Math.cos(i * 2 * Math.PI / 9);
                  double y = centre.y() + radius * Math.sin(i * 2 * Math.PI / 9);
                  return new FileCoordinates(x, y, StockyardTruth.height(x, y));
                })
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"30000, exaggeration=1", "400000, exaggeration=5"})
  void conesAreRightToAPercent(int points, String words) {
    PointSource yard = Datasets.stockyard(points, 2);
    Measurement pile =
        measure(yard, words, ring(StockyardTruth.PILE, 1.15 * StockyardTruth.PILE_RADIUS));
    assertEquals(1, pile.value("above").value() / (Math.PI * 100 * 6.5 / 3), 0.003);
    assertEquals(StockyardTruth.PILE_VOLUME, pile.value("net").value(), 2);
    Measurement pit =
        measure(yard, words, ring(StockyardTruth.PIT, 1.15 * StockyardTruth.PIT_RADIUS));
    assertEquals(1, pit.value("below").value() / StockyardTruth.PIT_VOLUME, 0.01);
    assertTrue(pit.value("below").text().endsWith(" m³"));
  }

  @Test
  void lengthsAnglesAndAreasAreThoseOfTheContainer() {
    Landmark at = StockyardTruth.CONTAINER;
    double east = at.x() + StockyardTruth.CONTAINER_LENGTH;
    double north = at.y() + StockyardTruth.CONTAINER_WIDTH;
    double[] corners = {at.x(), at.y(), at.z(), east, at.y(), at.z(), east, north, at.z()};
    PointSource yard = Datasets.stockyard(2000, 1);
    Measurement path = measure(yard, "exaggeration=7", shape(AnnotationKind.DISTANCE, corners));
    assertEquals("14.630 m", path.caption());
    assertEquals(12.192, path.legs().get(0).get(0).value(), 1e-6);
    assertEquals(Math.toDegrees(Math.atan2(12.192, 2.438)), path.value("bearing").value(), 1e-6);
    assertEquals("90.000°", measure(yard, "up=z", shape(AnnotationKind.ANGLE, corners)).caption());
    assertEquals(
        12.192 * 2.438 / 2,
        measure(yard, "up=z", shape(AnnotationKind.AREA, corners)).value("area").value(),
        1e-6);
  }

  @Test
  void theWallsDipIsRightToAHundredthOfADegree() {
    double x = WallTruth.FOOT.x();
    double low = 106.9;
    double high = 108.8;
    DoubleUnaryOperator face = z -> WallTruth.FOOT.y() + (z - 106) / Math.tan(Math.toRadians(89.4));
    Annotation region =
        shape(
            AnnotationKind.PLANE,
            x + 0.5,
            face.applyAsDouble(low),
            low,
            x + 2.9,
            face.applyAsDouble(low),
            low,
            x + 2.9,
            face.applyAsDouble(high),
            high,
            x + 0.5,
            face.applyAsDouble(high),
            high);
    Measurement wall =
        measure(
            Datasets.masonryWall(600_000, 4),
            "exaggeration=3",
            region.with(Annotation.ROBUST, true));
    assertEquals(WallTruth.DIP_DEGREES, wall.value("dip").value(), 0.01);
    assertEquals(180, wall.value("dip_direction").value(), 0.02);
    assertTrue(wall.remarks().get(0).contains("faces south"));
  }

  @Test
  void heightsInMetresOverFeetAreConverted() {
    Crs mixed = new Crs(null, "mixed", Unit.FOOT, Unit.METRE, null);
    Measurement line =
        measure(
            at(mixed, 0, 0), "up=z", shape(AnnotationKind.DISTANCE, 0, 0, 0, 40, 0, 30 * 0.3048));
    assertEquals("50.000 ft", line.caption());
    assertEquals("9.144 m", line.value("height_difference").text());
    assertEquals("75.0%", line.value("grade").text());
  }

  /** Radii of curvature of WGS 84 at 60 degrees north. */
  @Test
  void degreesGiveMetresOnTheEllipsoid() {
    PointSource scan = at(new Crs(4326, "WGS 84", Unit.DEGREE, Unit.METRE, null), 10, 60);
    Measurement north =
        measure(scan, "up=z", shape(AnnotationKind.DISTANCE, 10, 59.9995, 0, 10, 60.0005, 0));
    assertEquals(6_383_453.857 * Math.toRadians(0.001), north.value("length").value(), 0.001);
    Measurement east =
        measure(scan, "up=z", shape(AnnotationKind.DISTANCE, 10, 60, 0, 10.002, 60, 0));
    assertEquals(6_394_209.173 / 2 * Math.toRadians(0.002), east.value("length").value(), 0.001);
    assertEquals(90, east.value("bearing").value(), 0.002);
  }

  @Test
  void unknownUnitGetsARemark() {
    Measurement line =
        measure(
            Clouds.source(Clouds.square()),
            "up=z",
            shape(AnnotationKind.DISTANCE, 0, 0, 0, 3, 4, 0));
    assertEquals("5.000 units", line.caption());
    assertEquals(List.of(UnitFormatter.NO_UNIT_REMARK), line.remarks());
  }
}
