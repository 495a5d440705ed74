package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Corpus;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.MemorySource;

class CrsUnifierTest {
  private static final Crs UTM = CrsResolver.parse("EPSG:32610");

  private static PointSource at(String name, Crs crs, double x, double y, double z) {
    PointBatch point = new PointBatch(List.of(), 1);
    point.setSize(1);
    point.x()[0] = x;
    point.y()[0] = y;
    point.z()[0] = z;
    return new MemorySource(name, "test", point, new Mesh(point, new int[3]), crs, List.of());
  }

  private static PointSource joined(Crs first, PointSource second) {
    return CrsUnifier.unify(List.of(at("a", first, 0, 0, 0), second), null).get(1);
  }

  /** The expected coordinates are from gdaltransform 3.6. */
  @ParameterizedTest
  @CsvSource({
    "4326, 32610, -123.07, 44.05, 494392.527437, 4877428.636661, 100, 0.001",
    "4326, 32610, 236.93, 44.05, 494392.527437, 4877428.636661, 100, 0.001",
    "32610, 2992, 494000, 4877000, 635560.919244, 847576.858941, 328.0839895, 5",
    "26714, 26914, 408829.91, 3873299.0, 408796.64, 3873505.97, 100, 10",
    "28992, 25831, 85000, 447000, 593875.522062, 5762694.179414, 100, 0.1",
    "27700, 4326, 400000, 300000, -2.001433116, 52.597792431, 100, 0.000001",
    "2903, 26913, 1694000, 1816000, 403652.218920, 3983467.412834, 30.48006096, 1.5"
  })
  void reprojectionAgreesWithGdal(
      String from,
      String to,
      double x,
      double y,
      double toX,
      double toY,
      double toZ,
      double tolerance) {
    PointSource moved = joined(CrsResolver.parse(to), at("b", CrsResolver.parse(from), x, y, 100));
    for (PointBatch point : List.of(Corpus.readAll(moved), moved.mesh().vertices())) {
      assertEquals(toX, point.x()[0], tolerance);
      assertEquals(toY, point.y()[0], tolerance);
      assertEquals(toZ, point.z()[0], 1e-6);
    }
    assertEquals(to, moved.crs().epsg().toString());
    assertTrue(
        moved.warnings().get(0).matches("is reprojected from .*" + from + ".* to .*" + to + ".*"));
  }

  @Test
  void unitsThatAFileStatesOverrideThoseOfItsCode() {
    Crs inFeet = new Crs(32610, "UTM in feet", Unit.FOOT, Unit.US_SURVEY_FOOT, null);
    PointBatch same = Corpus.readAll(joined(UTM, at("b", inFeet, 1000, 2000, 3937)));
    assertEquals(304.8, same.x()[0], 1e-9);
    assertEquals(1200, same.z()[0], 1e-9);
    PointSource far = at("b", inFeet, 494392.527437 / 0.3048, 4877428.636661 / 0.3048, 0);
    assertEquals(44.05, Corpus.readAll(joined(CrsResolver.parse("4326"), far)).y()[0], 1e-8);
  }

  @Test
  void oneSystemUnderTwoNamesIsLeftAlone() {
    PointSource other =
        joined(
            UTM,
            at("b", new Crs(32610, "WGS_1984_UTM_10N", Unit.METRE, Unit.METRE, null), 1, 2, 3));
    assertFalse(((ReprojectedSource) other).movesPoints());
    assertEquals(List.of(), other.warnings());
  }

  @Test
  void systemsThatCannotBeJoinedAreRefusedWithBothNames() {
    PointSource site = at("b", new Crs(null, "Site grid", Unit.METRE, null, null), 1, 2, 3);
    String message = assertThrows(RelievoException.class, () -> joined(UTM, site)).getMessage();
    assertTrue(
        message.startsWith("b: is in Site grid and a is in WGS 84 / UTM zone 10N (EPSG:32610)"),
        message);
    assertThrows(
        RelievoException.class, () -> joined(UTM, at("b", CrsResolver.parse("degree"), 1, 2, 3)));
  }

  @Test
  void esriNameOfASystemJoinsItsCode() {
    Crs esri = new Crs(null, "WGS_1984_UTM_Zone_10N", Unit.METRE, null, "PROJCS[]");
    assertFalse(((ReprojectedSource) joined(UTM, at("b", esri, 1, 2, 3))).movesPoints());
  }

  @Test
  void oldDatumWarnsOrIsRefusedIfNoShiftIsKnown() {
    assertTrue(
        joined(UTM, at("b", CrsResolver.parse("26710"), 5e5, 5e6, 0))
            .warnings()
            .get(0)
            .matches(".*NAD27 to WGS 84 .* accurate to about \\d+ m"));
    PointSource unshifted = at("b", CrsResolver.parse("4008"), -123, 44, 0);
    assertTrue(
        assertThrows(RelievoException.class, () -> joined(UTM, unshifted))
            .getMessage()
            .contains("cannot convert"));
  }

  @Test
  void definitionsUseTheNamesThatGdalKnows() {
    assertFalse(Wkt.definitionOf(CrsResolver.codeOnly(3413)).contains(" along "));
    assertTrue(
        Wkt.definitionOf(CrsResolver.codeOnly(2056))
            .contains("\"Hotine_Oblique_Mercator_Azimuth_Center\""));
    assertTrue(
        Wkt.definitionOf(CrsResolver.codeOnly(3031))
            .matches(".*\"Polar_Stereographic\".*\"latitude_of_origin\",-71.*"));
  }

  @Test
  void sourceWithoutACrsJoinsWithAWarning() {
    List<PointSource> both =
        CrsUnifier.unify(List.of(at("a", null, 1, 2, 3), at("b", UTM, 1, 2, 3)), null);
    assertEquals(UTM, both.get(0).crs());
    assertTrue(both.get(0).warnings().get(0).startsWith("names no CRS"));
  }

  @Test
  void suppliedCrsFillsGapsOrElseReplacesWithAWarning() {
    PointSource scan = at("a", UTM, 0, 0, 0);
    Crs degrees = CrsResolver.parse("EPSG:4326");
    List<PointSource> both =
        CrsUnifier.unify(List.of(scan, at("b", null, -123.07, 44.05, 0)), degrees);
    assertSame(scan, both.get(0));
    assertEquals(494392.527, Corpus.readAll(both.get(1)).x()[0], 0.001);
    PointSource replaced = CrsUnifier.unify(List.of(scan), degrees).get(0);
    assertEquals(degrees, replaced.crs());
    assertTrue(replaced.warnings().get(0).contains("not moved"));
  }

  @Test
  void suppliedCodeKeepsTheVerticalUnitAndReportsAConflict() {
    PointSource list = at("a", new Crs(null, null, Unit.METRE, Unit.FOOT, null), 1, 2, 3);
    PointSource labeled = CrsUnifier.unify(List.of(list), UTM).get(0);
    assertEquals(Unit.FOOT, labeled.crs().verticalUnit());
    assertEquals(List.of(), labeled.warnings());
    assertTrue(
        CrsUnifier.unify(List.of(list), CrsResolver.parse("2992"))
            .get(0)
            .warnings()
            .get(0)
            .contains("metre"));
  }

  @Test
  void pointOffTheGlobeIsReported() {
    PointSource moved = joined(UTM, at("b", CrsResolver.parse("4326"), 500_000, 4_000_000, 0));
    assertTrue(Double.isNaN(Corpus.readAll(moved).x()[0]));
    assertTrue(moved.warnings().get(1).contains("could not be reprojected"));
  }
}
