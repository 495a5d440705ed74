package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;

/** A GeoTIFF DEM through the commands, beside GDAL. */
class DemTest {
  private static final double WEST = 500_000.3;
  private static final double SOUTH = 4_000_000.7;

  @TempDir Path folder;

  /**
   * 60 x 40 cells of 2 m, off the multiples of 2, with heights from the offsets of their centres.
   */
  private Path dem(DoubleBinaryOperator height, Object... options) throws IOException {
    StringBuilder grid =
        new StringBuilder(
            "ncols 60\nnrows 40\nxllcorner "
                + WEST
                + "\nyllcorner "
                + SOUTH
                + "\ncellsize 2\nNODATA_value -9999\n");
    for (int row = 0; row < 40; row++) {
      for (int column = 0; column < 60; column++) {
        grid.append(height.applyAsDouble(2 * column + 1, 79 - 2 * row)).append(' ');
      }
    }
    return translate(
        Files.writeString(folder.resolve("in.asc"), grid),
        "dem.tif",
        options.length > 0 ? options : new Object[] {"-a_srs", "EPSG:32630"});
  }

  private Path translate(Path from, String name, Object... options) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("gdal_translate", "-q", from, folder.resolve(name)));
    words.addAll(List.of(options));
    ExternalTools.run(words.toArray());
    return folder.resolve(name);
  }

  private GdalRaster relief(String product, double resolution, Object... inputs)
      throws IOException {
    Path out = folder.resolve("out.tif");
    List<Object> words =
        new ArrayList<>(
            List.of(
                "relief", "--strict", "--product", product, "--resolution", resolution, "-o", out));
    words.addAll(List.of(inputs));
    Run.of(words.toArray()).assertDone();
    return GdalRaster.read(out);
  }

  private static double hills(double x, double y) {
    return x > 30 && x < 40 && y > 20 && y < 26
        ? -9999
        : 100 + 6 * Math.sin(x / 7) * Math.cos(y / 5) + x * y % 3;
  }

  @ParameterizedTest
  @CsvSource({"hillshade,1", "slope,0.001"})
  void atItsOwnResolutionItAgreesWithGdaldem(String product, double tolerance) throws IOException {
    Path dem = dem(DemTest::hills);
    ExternalTools.run("gdaldem", product, "-q", dem, folder.resolve("gdal.tif"));
    GdalRaster expected = GdalRaster.read(folder.resolve("gdal.tif"));
    assertEquals(0, relief(product, 2, dem).fractionDiffering(expected, tolerance));
    Path west = translate(dem, "west.tif", "-srcwin", 0, 0, 25, 40);
    Path east = translate(dem, "east.tif", "-srcwin", 25, 0, 35, 40);
    Run.of(
            "tiles",
            east,
            west,
            "--product",
            product,
            "--resolution",
            2,
            "-o",
            folder.resolve("tiles"))
        .assertDone();
    assertEquals(
        0,
        GdalRaster.read(folder.resolve("tiles/mosaic.vrt")).fractionDiffering(expected, tolerance));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.9, 2.1, 5.3})
  void aPlaneInTwoFilesHasOneSlopeAtAnyResolution(double resolution) throws IOException {
    Path dem = dem((x, y) -> 0.3 * x + 0.4 * y);
    GdalRaster slope =
        relief(
            "slope",
            resolution,
            translate(dem, "w.tif", "-srcwin", 0, 0, 25, 40),
            translate(dem, "e.tif", "-srcwin", 25, 0, 35, 40));
    for (double x = 15; x < 105; x += 0.6) {
      assertEquals(
          Math.toDegrees(Math.atan(0.5)), slope.at(WEST + x, SOUTH + 15 + x / 2.2, 0), 0.002);
    }
  }

  @Test
  void inDegreesSlopesAreThoseOnTheGround() throws IOException {
    // At 60 degrees north, 0.0012 degrees of longitude are 66.96 m.
    Path dem =
        dem(
            (x, y) -> x * 66.96 / 120,
            "-a_srs",
            "EPSG:4326",
            "-a_ullr",
            10,
            60.0004,
            10.0012,
            59.9996);
    GdalRaster slope = relief("slope", 1.5, dem);
    assertEquals(45, slope.values()[slope.height() / 2 * slope.width() + slope.width() / 2], 0.02);
  }

  @Test
  void holesAreFilledOnlyOnRequest() throws IOException {
    Path dem = dem(DemTest::hills);
    assertEquals(-9999, relief("dem", 1, dem).at(WEST + 35, SOUTH + 23, 0));
    assertEquals(100, relief("dem", 1, dem, "--max-edge", 20).at(WEST + 35, SOUTH + 23, 0), 10);
  }

  @Test
  void wallsAndTheJoinsOfFilesAreClosed() throws IOException {
    Path dem = dem((x, y) -> x > 50 && y > 40 ? 140 : 100);
    Path picture = folder.resolve("a.png");
    Path west = translate(dem, "w.tif", "-srcwin", 0, 0, 25, 40);
    Path east = translate(dem, "e.tif", "-srcwin", 25, 0, 35, 40);
    // The eye is near the foot of the wall that the two files share, and sees nothing else.
    Run.of(
            "render",
            west,
            east,
            "-o",
            picture,
            "--size=64x48",
            "--look=plain",
            "--background=#ff00ff",
            "--camera.eye=" + (WEST + 35) + "," + (SOUTH + 60) + ",120",
            "--camera.target=" + (WEST + 50) + "," + (SOUTH + 60) + ",120")
        .assertDone();
    Image image = TextureDecoder.decode(picture);
    assertEquals(
        0,
        IntStream.range(0, 64 * 48).filter(i -> image.argb(i % 64, i / 64) == 0xffff00ff).count());
  }

  @Test
  void ourOwnRastersAreReadBack() throws IOException {
    Path dem = dem(DemTest::hills);
    relief("dem", 2, dem);
    Map<?, ?> before = Run.of("info", "--json", dem).json(0);
    Map<?, ?> after = Run.of("info", "--json", folder.resolve("out.tif")).json(0);
    assertEquals(60.0 * 40 - 15, after.get("points"));
    assertEquals(before.get("max"), after.get("max"));
    relief("hillshade", 2, dem);
    Run.of(
            "relief",
            folder.resolve("out.tif"),
            "--product=dem",
            "--resolution=2",
            "-o",
            folder.resolve("b.tif"))
        .assertRefused(1, "no heights");
  }
}
