package org.relievo.io.internal.format.geotiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.Workers;

/** Reads what GDAL writes, and compares with what GDAL reads. */
class GeoTiffTest {
  private static final int WIDTH = 70;
  private static final int HEIGHT = 50;
  private static final String PLACE = " -a_srs EPSG:32630 -a_ullr 500000 4000070 500140 4000000";

  @TempDir Path folder;

  private static int height(int column, int row) {
    return column == 3 && row == 2 ? -9999 : 100 + 3 * column - 2 * row + column * row % 7;
  }

  private void gdal(String command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command.replace("+", "-co ").trim().split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  private Path dem(String options) throws IOException, InterruptedException {
    StringBuilder grid =
        new StringBuilder(
            "ncols 70\nnrows 50\nxllcorner 500000\nyllcorner 4000000\ncellsize 2\nNODATA_value -9999\n");
    IntStream.range(0, WIDTH * HEIGHT)
        .forEach(i -> grid.append(height(i % WIDTH, i / WIDTH)).append(' '));
    Files.writeString(folder.resolve("in.asc"), grid);
    gdal("gdal_translate in.asc a.tif " + options);
    return folder.resolve("a.tif");
  }

  private static void assertCells(PointBatch points, double scale, double offset) {
    assertEquals(WIDTH * HEIGHT - 1, points.size());
    for (int i = 0; i < points.size(); i++) {
      double column = (points.x()[i] - 500_001) / 2;
      double row = (4_000_099 - points.y()[i]) / 2;
      assertEquals(0, column % 1 + row % 1);
      assertEquals(height((int) column, (int) row) * scale + offset, points.z()[i], 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Float32 +COMPRESS=ZSTD +ZSTD_LEVEL=22 +PREDICTOR=3 +TILED=YES +BLOCKXSIZE=32 +BLOCKYSIZE=16",
        "-ot Int16 -mo AREA_OR_POINT=Point -a_srs EPSG:32630 +ENDIANNESS=BIG +BIGTIFF=YES",
        "-ot Float64 -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES +COMPRESS=LZW",
        "-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK NO",
        "-a_nodata none -mask mask,1 +PROFILE=BASELINE +TFW=YES"
      })
  void cellsAreAtTheirCenters(String options) throws IOException, InterruptedException {
    assertCells(ReadResult.of(dem(options)).assertWarnings().points(), 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"EPSG:32630,", "EPSG:32630+6360,US survey foot"})
  void heightsAreScaledAndHaveAUnit(String crs, String unit)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("crs.txt"), "-a_srs " + crs);
    Path path = dem("-a_scale 0.5 -a_offset 20 --optfile crs.txt");
    assertCells(ReadResult.of(path).points(), 0.5, 20);
    try (PointSource source = Sources.open(path)) {
      assertEquals(32_630, source.crs().epsg());
      assertEquals(
          unit, source.crs().verticalUnit() == null ? null : source.crs().verticalUnit().name());
    }
  }

  @Test
  void aUsualNoDataValueThatIsNotStatedIsLeftOutWithAWarning()
      throws IOException, InterruptedException {
    assertCells(ReadResult.of(dem("-a_nodata none")).assertWarnings("-9999").points(), 1, 0);
  }

  @Test
  void aWorldFileMayRotate() throws IOException, InterruptedException {
    Path path = dem("-a_nodata none -srcwin 0 0 2 2 +PROFILE=BASELINE");
    ReadResult.of(path).assertWarnings("no position");
    Files.writeString(folder.resolve("a.tfw"), "3\r\n4\r\n8\r\n-6\r\n100\r\n200\r\n");
    ReadResult.of(path).assertPositions(100, 200, 100, 103, 204, 103, 108, 194, 98, 111, 198, 102);
  }

  @Test
  void oneLargeStripIsReadInParts() throws IOException, InterruptedException {
    try (PointSource source = Sources.open(dem("-outsize 700 500 +BLOCKYSIZE=500"))) {
      assertTrue(source.partCount() > 4);
      PointBatch points = Corpus.readAll(source);
      assertEquals(700 * 500 - 100, points.size());
      assertEquals(height(69, 49), points.z()[points.size() - 1]);
    }
  }

  @Test
  void damageGivesTheSoundStripsOrOneError() throws IOException, InterruptedException {
    Path path =
        dem("-ot Int16 -of COG +COMPRESS=ZSTD +BLOCKSIZE=32 +PREDICTOR=2 -a_srs EPSG:32630");
    MutationFuzzer.assertHandlesMutations(folder.resolve("m.tif"), Files.readAllBytes(path));
    byte[] strips = Files.readAllBytes(dem("+BLOCKYSIZE=10"));
    ReadResult cut = ReadResult.of(path, Arrays.copyOf(strips, strips.length - 100));
    assertEquals(40 * WIDTH - 1, cut.assertWarnings("cut off").points().size());
    ReadResult.assertRefused(ReadResult.write(path, Arrays.copyOf(strips, 1000)), "cut off");
    ReadResult.assertRefused(dem("+COMPRESS=LZMA"), "LZMA");
  }

  @Test
  void rastersInAFolderOpenOnlyByThemselves() {
    Path raster = ReadResult.write(folder.resolve("map.tif"), "");
    assertEquals(List.of(raster), InputPaths.expand(folder.toString()));
    Path table = ReadResult.write(folder.resolve("points.csv"), "");
    assertEquals(List.of(table), InputPaths.expand(folder.toString()));
    Path scan = ReadResult.write(folder.resolve("scan.laz"), "");
    assertEquals(List.of(scan), InputPaths.expand(folder.toString()));
  }

  /** Smooth colours, but for a black corner of 16 x 16 pixels. */
  private Path photo(String options) throws IOException, InterruptedException {
    ByteArrayOutputStream ppm = new ByteArrayOutputStream();
    ppm.writeBytes("P6 128 64 255\n".getBytes(StandardCharsets.US_ASCII));
    for (int i = 0; i < 3 * 128 * 64; i++) {
      int x = i / 3 % 128;
      int y = i / 3 / 128;
      ppm.write(x < 16 && y < 16 ? 0 : new int[] {1 + 2 * x, 1 + 3 * y, 200 - x}[i % 3]);
    }
    Files.write(folder.resolve("in.ppm"), ppm.toByteArray());
    gdal("gdal_translate in.ppm a.tif " + options + PLACE);
    return folder.resolve("a.tif");
  }

  /** Compares samples with GDAL's RGBA at a size, and returns how many are transparent. */
  private int compare(Path path, String options, int columns, int tolerance)
      throws IOException, InterruptedException {
    int rows = columns / 2;
    gdal(
        "gdal_translate a.tif b.raw -of ENVI -ot Byte +INTERLEAVE=BIP -outsize "
            + columns
            + " "
            + rows
            + " "
            + options);
    byte[] expected = Files.readAllBytes(folder.resolve("b.raw"));
    BlockCache cache = new BlockCache(10_000);
    AtomicInteger transparent = new AtomicInteger();
    try (Orthophoto photo = Orthophoto.open(path, cache)) {
      new Workers(3)
          .forEach(
              columns * rows,
              () -> photo.sampler(140.0 / columns),
              (sampler, i) -> {
                int row = i / columns;
                int color =
                    sampler.colorAt(
                        500_000 + (i % columns + 0.5) * 140 / columns,
                        4_000_070 - (row + 0.5) * 70 / rows);
                assertEquals(expected[4 * i + 3] & 0xff, color >>> 24, "alpha at " + i);
                transparent.addAndGet(color == 0 ? 1 : 0);
                for (int band = 0; color != 0 && band < 3; band++) {
                  assertEquals(
                      expected[4 * i + band] & 0xff,
                      color >> (16 - 8 * band) & 0xff,
                      tolerance,
                      "at " + i);
                }
              });
      assertEquals(0, photo.sampler(1).colorAt(499_999, 4_000_050));
    }
    assertTrue(cache.bytes() <= 10_000);
    return transparent.get();
  }

  @ParameterizedTest
  @CsvSource({
    "-a_nodata 0 +COMPRESS=LZW +INTERLEAVE=BAND, -b 1 -b 2 -b 3 -b mask -a_nodata none, 0",
    "-b 1 -b 2 -b 3 -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES +COMPRESS=JPEG +PHOTOMETRIC=YCBCR +TILED=YES +BLOCKXSIZE=32 +BLOCKYSIZE=32, -b 1 -b 2 -b 3 -b mask, 4",
    "-b 1 -b 2 -b 3 -b 2 -ot UInt16 -scale 0 255 0 65535 +PHOTOMETRIC=RGB +ALPHA=YES, -scale 0 65535 0 255, 0",
    "-b 1 -b 2 -b 3 -b 2 -ot UInt16 +PHOTOMETRIC=RGB +ALPHA=YES, -r nearest, 0"
  })
  void colorsAgreeWithGdal(String written, String read, int tolerance)
      throws IOException, InterruptedException {
    assertEquals(16 * 16, compare(photo(written), read, 128, tolerance));
  }

  @Test
  void aPaletteIsLookedUp() throws IOException, InterruptedException {
    dem("-ot Byte -a_nodata none -scale 0 400 0 2");
    Files.move(folder.resolve("a.tif"), folder.resolve("codes.tif"));
    Files.writeString(
        folder.resolve("p.vrt"),
        """
        <VRTDataset rasterXSize="70" rasterYSize="35"><VRTRasterBand dataType="Byte" band="1">
        <ColorInterp>Palette</ColorInterp><ColorTable><Entry c1="9" c2="80" c3="200"/>
        <Entry c1="250" c2="3" c3="7"/><Entry c1="40" c2="170" c3="60"/></ColorTable>
        <SimpleSource><SourceFilename>codes.tif</SourceFilename></SimpleSource>
        </VRTRasterBand></VRTDataset>""");
    gdal("gdal_translate p.vrt a.tif" + PLACE);
    assertEquals(0, compare(folder.resolve("a.tif"), "-expand rgba", 70, 0));
  }

  @Test
  void coarseSamplesAreAveragesAndComeFromOverviews() throws IOException, InterruptedException {
    Path path = photo("+TILED=YES +BLOCKXSIZE=16 +BLOCKYSIZE=16");
    String averages = "-r average -b 1 -b 2 -b 3 -b mask";
    compare(path, averages, 32, 1);
    // Nearest neighbours differ from averages, which shows that the overview is what is read.
    gdal("gdaladdo -r nearest a.tif 4");
    compare(path, averages, 32, 0);
  }

  @Test
  void anOrthophotoAloneIsColoredPoints() throws IOException, InterruptedException {
    Path path = photo("-a_nodata 0 -srcwin 14 14 12 12 +COMPRESS=LZW");
    PointBatch points = ReadResult.of(path).assertWarnings().points();
    assertEquals(12 * 12 - 4, points.size());
    assertEquals(33, points.column("red").get(0));
    MutationFuzzer.assertHandlesMutations(folder.resolve("m.tif"), Files.readAllBytes(path));
    gdal("gdal_translate in.ppm plain.tif");
    ReadResult.assertRefused(folder.resolve("plain.tif"), "no position");
  }
}
