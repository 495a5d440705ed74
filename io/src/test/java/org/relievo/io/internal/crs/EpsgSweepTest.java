package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.crs.GdalBatch.CrsSample;

/**
 * Checks EPSG codes from all over the world against GDAL, in a few batched calls. With {@code
 * -Drelievo.allCodes=true} it checks every code that GDAL knows.
 */
class EpsgSweepTest {
  private static final boolean ALL = Boolean.getBoolean("relievo.allCodes");
  private static final Crs WGS_84 = CrsResolver.parse("4326");

  /** The projection methods that have no formulas here, and are refused by name. */
  private static final Set<Integer> REFUSED =
      Set.of(1042, 1043, 9813, 9816, 9817, 9828, 9831, 9841);

  /** The methods that GDAL 3.6 lacks, and Belgium's, whose rotation it leaves out. */
  private static final Set<Integer> NOT_IN_GDAL =
      Set.of(9803, 9824, 9826, 9830, 9833, 1102, 1111, 1130);

  /** The methods that serve one country, with fixed parameters. */
  private static final Set<ProjectionMethod> NATIONAL =
      Set.of(
          ProjectionMethod.KROVAK,
          ProjectionMethod.KROVAK_NORTH,
          ProjectionMethod.NEW_ZEALAND,
          ProjectionMethod.PSEUDO_MERCATOR);

  /** Quebec's grids, whose datum EPSG has since changed, and one where GDAL takes another shift. */
  private static final Set<Integer> DIFFERENT_IN_GDAL = Set.of(6622, 6624, 2736);

  /** Codes that have been wrong, and are always checked. */
  private static final Set<Integer> REGRESSIONS =
      Set.of(2056, 2169, 3844, 5514, 5880, 7856, 20255, 22032, 23700, 27200, 27500, 31256);

  private static final int BATCH = 400;

  @TempDir Path root;

  private GdalBatch gdal;
  private final Set<Integer> datums = new HashSet<>();
  private int shifts;
  private int closeShifts;

  private final List<String> failures = new ArrayList<>();

  @Test
  void codesAgreeWithGdal() throws IOException {
    List<CrsSample> all = samples();
    List<CrsSample> checked = new ArrayList<>();
    for (int start = 0; start < all.size(); start += BATCH) {
      gdal = new GdalBatch(Files.createDirectory(root.resolve("from" + start)));
      checked.addAll(
          check(new ArrayList<>(all.subList(start, Math.min(all.size(), start + BATCH)))));
    }
    assertEquals("", String.join("\n", failures));
    assertTrue(checked.size() >= 300, checked.size() + " codes");
    assertEquals(6, checked.stream().map(EpsgSweepTest::continentOf).distinct().count());
    assertTrue(closeShifts > 0.75 * shifts, closeShifts + " of " + shifts);
  }

  /** Checks the samples that GDAL knows, and returns them. */
  private List<CrsSample> check(List<CrsSample> samples) throws IOException {
    Map<String, String> fromKeys = gdal.readKeysWithGdal(samples);
    samples.removeIf(sample -> !isKnownToGdal(sample, fromKeys.get("c" + sample.code())));
    StringBuilder layers = new StringBuilder();
    // GDAL is slow to find a datum shift, so that is asked once for each of some datums.

    List<CrsSample> shifted =
        samples.stream()
            .filter(
                sample ->
                    datums.add(sample.system().datum().code()) && (ALL || datums.size() % 4 == 0))
            .toList();
    shifted.forEach(
        sample ->
            layers.append(GdalBatch.layer("shift", sample, "EPSG:" + sample.code(), "EPSG:4326")));
    for (CrsSample sample : samples) {
      layers.append(GdalBatch.layer("code", sample, "EPSG:" + sample.code(), sample.ellipsoid()));
      layers.append(GdalBatch.layer("wkt", sample, sample.bareWkt(), sample.ellipsoid()));
      layers.append(
          GdalBatch.layer("keys", sample, fromKeys.get("u" + sample.code()), sample.ellipsoid()));
    }
    Map<String, double[]> found = gdal.transformWithGdal(layers, samples);
    Map<Integer, String> esri = gdal.esriWkt(samples);
    for (CrsSample sample : samples) {
      compare("code", sample, sample.lonLat(), found.get("code" + sample.code()), 0.003);
      compare("WKT", sample, sample.lonLat(), found.get("wkt" + sample.code()), 0.003);
      // No map is in degrees. Keys cannot order a polar grid's axes, so such a map takes its code.
      boolean northFirstPolar =
          Geodesy.isPolar(sample.crs()) && sample.system().axes().equals("NE");
      if (sample.system().kind() == CrsKind.PROJECTED && !northFirstPolar) {
        compare("keys", sample, sample.lonLat(), found.get("keys" + sample.code()), 0.003);
      }
      String gdalWkt = fromKeys.get("c" + sample.code());
      if (CrsResolver.unitsConflict(sample.crs(), Wkt.parse(gdalWkt))) {
        failures.add(sample.code() + " unit: " + sample.crs().horizontalUnit());
      }
      checkReading(
          "GDAL's WKT", sample, gdalWkt.replaceAll(",\\s*(AUTHORITY|ID)\\[[^]]*]\\s*]$", "]"));
      checkReading("Esri's WKT", sample, esri.get(sample.code()));
    }
    for (CrsSample sample : shifted) {
      shifts++;
      closeShifts += checkShift(sample, found.get("shift" + sample.code())) ? 1 : 0;
    }
    return samples;
  }

  /** Each method that WKT 1 or GeoTIFF keys can name, as a site's own grid in feet. */
  @Test
  void userDefinedProjectionsAgreeWithGdal() throws IOException {
    gdal = new GdalBatch(root);
    List<CrsSample> samples = new ArrayList<>();
    for (ProjectionMethod method : ProjectionMethod.values()) {
      if (!REFUSED.contains(method.code)
          && !NOT_IN_GDAL.contains(method.code)
          && !NATIONAL.contains(method)) {
        boolean polar = method.wktName().startsWith("Polar");
        Map<Integer, Double> values = new HashMap<>();
        double[] byRole = {
          polar ? 90 : 47, 12, polar ? 71 : 44, 49, 35, 30, 0.9999, 40_000, 70_000
        };
        method
            .parameters()
            .forEach(
                named -> values.put(named.role().codes().get(0), byRole[named.role().ordinal()]));
        if (method == ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH) {
          // GDAL allows it no false origin.
          values.replaceAll((code, value) -> code == 8806 || code == 8807 ? 0 : value);
        }
        GeodeticDatum datum = EpsgDatabase.datum(6230);
        String axes = method == ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH ? "WS" : "EN";
        CrsDefinition system =
            new CrsDefinition(
                0,
                "Site",
                CrsKind.PROJECTED,
                datum,
                new MapProjection(method.code, method.name(), values),
                Unit.FOOT,
                axes,
                false);
        Crs crs = Wkt.parse(WktWriter.write(system));
        double[] at = {13.5, polar ? 80 : 48.2};
        Geodesy geodesy = Geodesy.of(crs);
        assertNotNull(geodesy, method.name());
        CrsSample sample =
            new CrsSample(
                2000 + method.ordinal(), crs, system, at, geodesy.fromLonLat(at[0], at[1]));
        samples.add(sample);
        compare("inverse", sample, at, geodesy.toLonLat(sample.xy()[0], sample.xy()[1]), 0.005);
        Geodesy reread = Geodesy.of(throughKeys(crs));
        compare("own keys", sample, at, reread.toLonLat(sample.xy()[0], sample.xy()[1]), 0.005);
      }
    }
    Map<String, String> fromKeys = gdal.readKeysWithGdal(samples);
    StringBuilder layers = new StringBuilder();
    for (CrsSample sample : samples) {
      layers.append(GdalBatch.layer("wkt", sample, sample.crs().wkt(), sample.ellipsoid()));
      layers.append(
          GdalBatch.layer("keys", sample, fromKeys.get("u" + sample.code()), sample.ellipsoid()));
    }
    Map<String, double[]> found = gdal.transformWithGdal(layers, samples);
    for (CrsSample sample : samples) {
      compare("WKT", sample, sample.lonLat(), found.get("wkt" + sample.code()), 0.003);
      compare("keys", sample, sample.lonLat(), found.get("keys" + sample.code()), 0.003);
    }
    assertEquals("", String.join("\n", failures));
  }

  private static Crs throughKeys(Crs crs) {
    GeoKeyWriter keys = GeoKeyWriter.of(crs);
    ByteBuffer directory =
        ByteBuffer.allocate(2 * keys.directory().length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(keys.directory()).forEach(value -> directory.putShort((short) value));
    ByteBuffer doubles =
        ByteBuffer.allocate(8 * keys.doubles().length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(keys.doubles()).forEach(doubles::putDouble);
    byte[] text = keys.text().getBytes(StandardCharsets.UTF_8);
    return new GeoKeyProjection(new GeoKeys(directory.array(), doubles.array(), text)).resolve();
  }

  /** Every 24th current code, and the first of each method, unit and axis order. */
  private List<CrsSample> samples() {
    List<CrsSample> samples = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    int count = 0;
    for (int code = 2000; code < 32_767; code++) {
      CrsDefinition system = EpsgDatabase.definition(code);
      if (system == null
          || system.code() != code
          || system.hasHeight()
          || DIFFERENT_IN_GDAL.contains(code)
          || !EpsgDatabase.candidatesFor(system).contains(code)) {
        continue;
      }
      int method = system.kind() == CrsKind.PROJECTED ? system.projection().method() : 0;
      String sort =
          method + system.axes() + system.unit().name() + (system.datum().primeMeridian() == 0);
      if (seen.merge(sort, 1, Integer::sum) <= 1
          || count++ % 24 == 0
          || ALL
          || REGRESSIONS.contains(code)) {
        Crs crs = CrsResolver.parse("EPSG:" + code);
        Geodesy geodesy = Geodesy.of(crs);
        double[] area = EpsgDatabase.numbers("area:" + code);
        double[] at = {
          Math.IEEEremainder(0.45 * area[0] + 0.55 * area[2], 360), 0.55 * area[1] + 0.45 * area[3]
        };
        if (geodesy != null) {
          double[] xy = geodesy.fromLonLat(at[0], at[1]);
          CrsSample sample = new CrsSample(code, crs, system, at, xy);
          compare("inverse", sample, at, geodesy.toLonLat(xy[0], xy[1]), 0.005);
          checkReading("own WKT", sample, sample.bareWkt());
          if (!NOT_IN_GDAL.contains(method)) {
            samples.add(sample);
          }
        } else if (!REFUSED.contains(method)
            || !Reprojection.obstacle(crs, WGS_84).contains("EPSG:" + code)) {
          failures.add(code + " is refused: " + Reprojection.obstacle(crs, WGS_84));
        }
      }
    }
    return samples;
  }

  private static String continentOf(CrsSample sample) {
    double east = sample.lonLat()[0];
    double north = sample.lonLat()[1];
    if (north < -60 || east < -30) {
      return north < -60 ? "Antarctica" : "the Americas";
    }
    return east < 55 ? (north > 36 ? "Europe" : "Africa") : north > -10 ? "Asia" : "Oceania";
  }

  private static boolean isKnownToGdal(CrsSample sample, String wkt) {
    Crs read = wkt == null ? null : Wkt.parse(wkt);
    return read != null
        && Objects.equals(read.epsg(), sample.code())
        && WktReader.definition(wkt) != null;
  }

  private void compare(
      String what, CrsSample sample, double[] expected, double[] actual, double meters) {
    double distance = distance(expected, actual);
    if (!(distance <= meters)) {
      String method =
          sample.system().projection() == null ? "" : sample.system().projection().methodName();
      failures.add(
          "%d %s: %.3f m out of %.2f (%s; %s)"
              .formatted(sample.code(), what, distance, meters, method, sample.crs().name()));
    }
  }

  /**
   * GDAL may choose another shift or a grid, with an error of its own, and applies none where it
   * knows none. Returns whether the two agree to 5 cm.
   */
  private boolean checkShift(CrsSample sample, double[] theirs) {
    Reprojection general = Reprojection.between(sample.crs(), WGS_84);
    double[][] at = {{sample.lonLat()[0]}, {sample.lonLat()[1]}, {0}};
    double accuracy = 0;
    if (general != null) {
      Reprojection local =
          general.forPositions(List.of(new double[] {sample.xy()[0], sample.xy()[1], 0}));
      at = new double[][] {{sample.xy()[0]}, {sample.xy()[1]}, {0}};
      local.apply(at[0], at[1], at[2], 1);
      accuracy = local.accuracy();
    }
    double[] ours = {at[0][0], at[1][0]};
    if (!Double.isNaN(accuracy) && !(distance(sample.lonLat(), theirs) < 0.02)) {
      compare("shift", sample, ours, theirs, 2 * accuracy + 5);
    }
    return distance(ours, theirs) < 0.05;
  }

  private static double distance(double[] a, double[] b) {
    double east = b == null ? Double.NaN : Math.IEEEremainder(b[0] - a[0], 360);
    return b == null
        ? east
        : 111_000 * Math.hypot(east * Math.cos(Math.toRadians(a[1])), b[1] - a[1]);
  }

  /** A definition with no code must give the same position, on the same datum if it is known. */
  private void checkReading(String what, CrsSample sample, String wkt) {
    // Esri's WKT has no axes, and no form at all for a few methods.
    if (what.startsWith("Esri") && (wkt == null || !sample.system().isEastNorth())) {
      return;
    }
    Geodesy read = Geodesy.of(Wkt.parse(wkt));
    compare(
        what,
        sample,
        sample.lonLat(),
        read == null ? null : read.toLonLat(sample.xy()[0], sample.xy()[1]),
        0.02);
    GeodeticDatum datum = read == null ? null : read.system().datum();
    if (datum != null && datum.code() != 0) {
      DatumChange change =
          DatumChange.between(datum, sample.system().datum(), List.of(sample.lonLat()));
      if (change == null || !change.movesNothing()) {
        failures.add(sample.code() + " " + what + " datum: " + datum.name());
      }
    }
  }
}
