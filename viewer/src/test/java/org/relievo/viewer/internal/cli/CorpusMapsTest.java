package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.tiles.GeoTiffFile;

@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class CorpusMapsTest {
  @TempDir Path folder;

  private static Path corpus(String name) {
    return Path.of(System.getenv("RELIEVO_CORPUS"), name);
  }

  /** Oregon's statewide Lambert, as keys and as WKT. */
  @ParameterizedTest
  @ValueSource(strings = {"las/feet_user_defined_crs.las", "scenes/autzen_park_rgb.laz"})
  void userDefinedSystemsReachTheMap(String name) {
    Path map = folder.resolve("map.tif");
    Run.of("render", corpus(name), "--resolution", 20, "-o", map).assertDone();
    ExternalTools.assertHas(
        ExternalTools.run("gdalsrsinfo", "-o", "proj4", map),
        "+proj=lcc",
        "+lat_1=43",
        "+lat_2=45.5",
        "+lon_0=-120.5",
        "+units=ft");
    ExternalTools.assertHas(ExternalTools.run("gdalinfo", map), "(123d", " 44d");
  }

  @ParameterizedTest
  @CsvSource({
    "delft_city, 1, 0.99",
    "village_rgb, 1, 0.99",
    "conifer_forest, 1, 0.99",
    "topography_terrain, 1, 0.96",
    "autzen_park_rgb, 0.3048, 0.98"
  })
  void filteredGroundIsCloseToClassifiedGround(String scene, double unit, double minShare)
      throws IOException {
    Path scan = corpus("scenes/" + scene + ".laz");
    PointBatch bare = new PointBatch(List.of(), 0);
    try (PointSource source = Sources.open(scan)) {
      PointBatch all = Clouds.readAll(source);
      bare.append(all, 0, all.size());
    }
    Settings settings = Pictures.settings("resolution=" + 1 / unit);
    try (GeoTiffFile found = new GeoTiffFile(folder.resolve("found.tif"))) {
      Crs crs = new Crs(null, null, unit == 1 ? Unit.METRE : Unit.FOOT, null, null);
      ExternalTools.assertHas(
          found
              .writeRelief(
                  Layer.allOf(List.of(Clouds.source(bare, crs))),
                  TerrainProduct.DEM,
                  0,
                  settings,
                  Progress.NONE)
              .get(0),
          "SMRF");
      found.commit();
    }
    Run.of(
            "relief",
            scan,
            "--product",
            "dem",
            "--resolution",
            1 / unit,
            "-o",
            folder.resolve("true.tif"))
        .assertDone();
    float[] truth = GdalRaster.read(folder.resolve("true.tif")).values();
    float[] ours = GdalRaster.read(folder.resolve("found.tif")).values();
    double[] errors =
        IntStream.range(0, truth.length)
            .filter(i -> truth[i] != -9999 && ours[i] != -9999)
            .mapToDouble(i -> unit * Math.abs(ours[i] - truth[i]))
            .sorted()
            .toArray();
    double near =
        Arrays.stream(errors).filter(error -> error <= 0.5).count() / (double) errors.length;
    double rms =
        Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElseThrow());
    System.out.printf(
        "%s: median %.2f m, RMS %.2f m, %.1f%% within 0.5 m%n",
        scene, errors[errors.length / 2], rms, 100 * near);
    assertTrue(
        near >= minShare
            && errors.length
                > 0.8 * IntStream.range(0, truth.length).filter(i -> truth[i] != -9999).count());
  }
}
