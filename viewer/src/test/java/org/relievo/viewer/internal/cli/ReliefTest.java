package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.tiles.GeoTiffFile;

class ReliefTest {
  private static final double EAST = Scans.EAST;
  private static final double NORTH = Scans.NORTH;
  private static final float NONE = -9999;

  @TempDir static Path folder;
  private static Path hills;

  private static double ground(double x, double y) {
    return 100 + 0.03 * x + 1.5 * Math.sin(x / 17) * Math.cos(y / 23);
  }

  /** Hills of 160 by 120 m, with a roof of 30 by 20 m and a lake that gives no echo. */
  private static PointBatch scan(boolean classified) {
    Random random = new Random(4);
    return Clouds.of(
        90_000,
        Clouds.attributes(Attribute.Type.UINT8, "classification"),
        i -> {
          double x;
          double y;
          do {
            x = 160 * random.nextDouble();
            y = 120 * random.nextDouble();
          } while (Math.hypot(x - 120, y - 40) < 14);
          boolean roof = Math.abs(x - 45) < 15 && Math.abs(y - 80) < 10;
          return new double[] {
            EAST + x, NORTH + y, roof ? 112 : ground(x, y), !classified ? 1 : roof ? 6 : 2
          };
        });
  }

  @BeforeAll
  static void writeTheScan() throws IOException {
    hills = Scans.write(folder.resolve("hills.las"), scan(true));
  }

  private static Path relief(Path scan, String product, double resolution, Object... more) {
    Path output = folder.resolve(product + ".tif");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "relief", scan, "--product", product, "--resolution", resolution, "-o", output));
    arguments.addAll(List.of(more));
    Run.of(arguments.toArray()).assertDone();
    return output;
  }

  private static void assertIsTheGround(GdalRaster dem) {
    for (int i = 0; i < dem.values().length; i++) {
      double x = dem.x(i) - EAST;
      double y = dem.y(i) - NORTH;
      double fromLake = Math.hypot(x - 120, y - 40) - 14;
      if (Math.abs(x - 45) < 17 && Math.abs(y - 80) < 12) {
        assertEquals(ground(x, y), dem.values()[i], 0.6, "under the roof");
      } else if (fromLake < -2) {
        assertEquals(NONE, dem.values()[i], "on the lake");
      } else if (fromLake > 2 && Math.abs(x - 80) < 78 && Math.abs(y - 60) < 58) {
        assertEquals(ground(x, y), dem.values()[i], 0.01, x + ", " + y);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 4})
  void theDemIsRightToACentimetre(double resolution) throws IOException {
    GdalRaster dem = GdalRaster.read(relief(hills, "dem", resolution));
    ExternalTools.assertHas(dem.info(), "ID[\"EPSG\",32630]]", "NoData Value=-9999", "Float32");
    if (resolution < 4) {
      assertIsTheGround(dem);
    }
    assertEquals(
        ground(dem.x(dem.width() * 3 + 9) - EAST, dem.y(dem.width() * 3 + 9) - NORTH),
        dem.values()[dem.width() * 3 + 9],
        0.01);
  }

  @Test
  void unclassifiedGroundIsFilteredWithAWarning() throws IOException {
    Path bare = Scans.write(folder.resolve("bare.las"), scan(false));
    Path output = folder.resolve("found.tif");
    ExternalTools.assertHas(
        Run.of("relief", bare, "--product", "dem", "--resolution", 1, "-o", output)
            .assertDone()
            .err(),
        "bare.las",
        "SMRF");
    assertIsTheGround(GdalRaster.read(output));
  }

  @Test
  void theDemGoesOnBeneathAWideHall() throws IOException {
    Random random = new Random(3);
    PointBatch points =
        Clouds.of(
            40_000,
            i -> {
              double x = random.nextDouble(200);
              double y = random.nextDouble(200);
              boolean roof = Math.abs(x - 100) < 70 && Math.abs(y - 100) < 55;
              return new double[] {EAST + x, NORTH + y, roof ? 112 : 100 + 0.02 * x};
            });
    GdalRaster dem =
        GdalRaster.read(relief(Scans.write(folder.resolve("hall.las"), points), "dem", 1));
    for (int i = 0; i < dem.values().length; i++) {
      if (Math.abs(dem.x(i) - EAST - 100) < 95 && Math.abs(dem.y(i) - NORTH - 100) < 95) {
        assertEquals(100 + 0.02 * (dem.x(i) - EAST), dem.values()[i], 0.01);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 4})
  void theDsmKeepsAMast(double resolution) throws IOException {
    PointBatch points =
        Clouds.of(
            1601,
            i ->
                i == 1600
                    ? new double[] {EAST + 8.05, NORTH + 8.05, 120}
                    : new double[] {
                      EAST + 0.1 + 0.5 * (i % 40), NORTH + 0.1 + 0.5 * Math.floorDiv(i, 40), 100
                    });
    GdalRaster dsm =
        GdalRaster.read(relief(Scans.write(folder.resolve("mast.las"), points), "dsm", resolution));
    assertEquals(120, dsm.at(EAST + 8.05, NORTH + 8.05, 0), 1e-4);
    assertEquals(100, dsm.at(EAST + 7.3, NORTH + 7.3, 0), 1e-4);
  }

  @Test
  void theDsmHasTheRoofAndALongerEdgeBridgesTheLake() throws IOException {
    assertEquals(112, GdalRaster.read(relief(hills, "dsm", 1)).at(EAST + 45, NORTH + 80, 0), 1e-4);
    assertEquals(
        ground(120, 40),
        GdalRaster.read(relief(hills, "dem", 1, "--max-edge", 40)).at(EAST + 120, NORTH + 40, 0),
        0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "hillshade, hillshade -alt 45, 1",
    "multi-hillshade, hillshade -multidirectional, 1",
    "slope, slope, 0.01"
  })
  void agreesWithGdaldemOnOurOwnDem(String product, String command, double tolerance)
      throws IOException {
    Path theirs = folder.resolve("gdal.tif");
    ExternalTools.run(
        Stream.concat(
                Stream.of(("gdaldem " + command).split(" ")),
                Stream.of(relief(hills, "dem", 0.5), theirs))
            .toArray());
    assertEquals(
        0,
        GdalRaster.read(relief(hills, product, 0.5))
            .fractionDiffering(GdalRaster.read(theirs), tolerance));
  }

  /** At the bottom of a cone whose sides rise at 30 degrees, and on level ground. */
  @Test
  void horizonsAndLocalReliefAreThoseOfTheGeometry() throws IOException {
    double rise = Math.tan(Math.toRadians(30));
    Path pit =
        Scans.grid(
            folder.resolve("pit.las"),
            241,
            0.5,
            (x, y) -> 100 + rise * Math.min(15, Math.hypot(x - 30.5, y - 30.5)));
    double level = 1 + 254 * levelBlend();
    Map<String, double[]> expected =
        Map.of(
            "sky-view",
            new double[] {0.5, 1},
            "openness",
            new double[] {60, 90},
            "blend",
            new double[] {Double.NaN, Math.round(level)});
    for (String product : expected.keySet()) {
      GdalRaster map = GdalRaster.read(relief(pit, product, 1));
      assertEquals(expected.get(product)[1], map.at(EAST + 90.5, NORTH + 90.5, 0), 1e-3, product);
      if (!product.equals("blend")) {
        assertEquals(expected.get(product)[0], map.at(EAST + 30.5, NORTH + 30.5, 0), 0.01, product);
      }
    }
    double meanDepth = Math.PI * 15 * 15 * 15 * rise / 3 / (41 * 41);
    assertEquals(
        meanDepth - 15 * rise,
        GdalRaster.read(relief(pit, "local-relief", 1)).at(EAST + 30.5, NORTH + 30.5, 0),
        0.01);
  }

  private static double levelBlend() {
    double base = (Math.sin(Math.toRadians(35)) + 1) / 2;
    return (base + 1 - 2 * (1 - base) * (1 - (90 - 68) / 25.0)) / 2;
  }

  @Test
  void littleMemoryGivesTheSameHeights() throws IOException {
    Path scan =
        Scans.write(folder.resolve("air.las"), Clouds.readAll(Datasets.airborne(120_000, 1)));
    GdalRaster ample = GdalRaster.read(relief(scan, "dem", 2));
    assertEquals(
        0,
        ample.fractionDiffering(
            GdalRaster.read(relief(scan, "dem", 2, "--memory", "1M", "--threads", 1)), 1e-4));
  }

  @Test
  void aFullDiskOrACancelKeepsTheFileThatWasThere(@TempDir Path own) throws Exception {
    Path kept = Files.writeString(own.resolve("kept.tif"), "mine");
    List<String> small = List.of("sh", "-c", "ulimit -f 16; exec \"$@\"", "sh");
    Run.inNewProcess(
            small,
            List.of("-XX:-UsePerfData"),
            "relief",
            hills,
            "--product",
            "dem",
            "--resolution",
            0.5,
            "-o",
            kept)
        .assertRefused(1, "kept.tif", "cannot write");
    Progress cancelling =
        (step, done, total) -> {
          if (step.equals("Triangulating")) {
            throw new CancellationException();
          }
        };
    try (GeoTiffFile file = new GeoTiffFile(kept);
        PointSource source = Sources.open(hills)) {
      assertThrows(
          CancellationException.class,
          () ->
              file.writeRelief(
                  Layer.allOf(List.of(source)),
                  TerrainProduct.DEM,
                  0,
                  Pictures.settings("resolution=1"),
                  cancelling));
    }
    assertEquals("mine", Files.readString(kept));
    assertEquals(1, own.toFile().list().length);
  }

  @Test
  void wrongRequestsAreRefused() {
    Path output = folder.resolve("no.tif");
    Run.of("relief", hills, "--product", "dem", "-o", output).assertRefused(2, "--resolution");
    Run.of("relief", hills, "--product", "shade", "--resolution", 1, "-o", output)
        .assertRefused(2, "hillshade");
    Run.of("relief", hills, "--product", "dem", "--resolution", 1, "--class", 9, "-o", output)
        .assertRefused(1, "hills.las", "classes");
  }
}
