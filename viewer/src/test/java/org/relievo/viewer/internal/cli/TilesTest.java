package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.PointBatch;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;

class TilesTest {
  @TempDir static Path inputs;
  @TempDir Path folder;

  /** The airborne scan, in six files that do not line up with the tiles. */
  @BeforeAll
  static void writeASurvey() throws IOException {
    Path whole =
        Scans.write(inputs.resolve("whole.las"), Clouds.readAll(Datasets.airborne(150_000, 1)));
    Files.createDirectory(inputs.resolve("survey"));
    for (int i = 0; i < 6; i++) {
      double x = 577_990.00005 + 210 * (i % 3);
      double y = 5_741_990.00005 + 270 * (i / 3);
      String box =
          BigDecimal.valueOf(x)
              + ","
              + BigDecimal.valueOf(y)
              + ",0,"
              + BigDecimal.valueOf(x + 210)
              + ","
              + BigDecimal.valueOf(y + 270)
              + ",999";
      Run.of("convert", whole, "--crop", box, "-o", inputs.resolve("survey/" + i + ".las"))
          .assertDone();
    }
  }

  private Run tiles(Path survey, String flags) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "tiles",
                    survey,
                    "--resolution",
                    1.5,
                    "--tile-size",
                    150,
                    "-o",
                    folder.resolve("out")),
                Stream.of(flags.split(" ")))
            .toArray());
  }

  private GdalRaster mosaic() throws IOException {
    return GdalRaster.read(folder.resolve("out/mosaic.vrt"));
  }

  private Path copyOfTheSurvey() throws IOException {
    Path copy = Files.createDirectory(folder.resolve("copy"));
    for (int i = 0; i < 6; i++) {
      Files.copy(inputs.resolve("survey/" + i + ".las"), copy.resolve(i + ".las"));
    }
    return copy;
  }

  @ParameterizedTest
  @CsvSource({
    "render, --look edl, 2",
    "render, --look photo, 2",
    "render, --look raking, 2",
    "render, --look xray --background transparent, 2",
    "render, --color elevation --rasterizer gl, 2",
    "relief, --product dem, 0.0001",
    "relief, --product dsm, 0.0001",
    "relief, --product blend, 0",
    "relief, --product local-relief, 0.0001"
  })
  void aMosaicEqualsTheMapInOnePiece(String command, String flags, double tolerance)
      throws IOException {
    tiles(inputs.resolve("survey"), flags).assertDone();
    Path whole = folder.resolve("whole.tif");
    Run.of(
            Stream.concat(
                    Stream.of(
                        command, inputs.resolve("whole.las"), "--resolution", 1.5, "-o", whole),
                    Stream.of(flags.split(" ")))
                .toArray())
        .assertDone();
    ExternalTools.assertHas(mosaic().info(), "ID[\"EPSG\",32630]]");
    assertEquals(
        0,
        mosaic().fractionDiffering(GdalRaster.read(whole), tolerance),
        command.equals("render") ? 0.001 : 0);
  }

  @Test
  void filteredGroundHasNoSeams() throws IOException {
    PointBatch all = Clouds.readAll(Datasets.airborne(150_000, 1));
    PointBatch bare = new PointBatch(List.of(), 0);
    bare.append(all, 0, all.size());
    Path scan = Scans.write(folder.resolve("bare.las"), bare);
    ExternalTools.assertHas(tiles(scan, "--product dem").assertDone().err(), "SMRF");
    Run.of(
            "relief",
            scan,
            "--product",
            "dem",
            "--resolution",
            1.5,
            "-o",
            folder.resolve("whole.tif"))
        .assertDone();
    assertEquals(0, mosaic().fractionDiffering(GdalRaster.read(folder.resolve("whole.tif")), 1e-4));
  }

  @Test
  void resumeNoticesAChangedOffsetFile() throws IOException {
    Path model = Files.createDirectory(folder.resolve("model")).resolve("site_mesh.obj");
    Files.writeString(model, "v 0 0 0\nv 40 0 0\nv 40 40 0\nv 0 40 0\nf 1 2 3 4\n");
    Path offset = model.resolveSibling("site_offset.xyz");
    Files.writeString(offset, "500000 5400000 300\n");
    tiles(model, "--product dsm").assertDone();
    ExternalTools.assertHas(tiles(model, "--product dsm").assertDone().out(), "done before");
    Files.writeString(offset, "500000 5400000 310\n");
    assertFalse(tiles(model, "--product dsm").assertDone().out().contains("before"));
  }

  @Test
  void resumeReusesIntactTilesAndRedrawsDamagedOrStaleOnes() throws IOException {
    Path survey = copyOfTheSurvey();
    ExternalTools.assertHas(
        tiles(survey, "--product dem").assertDone().out(), "6 files as 12 tiles in");
    GdalRaster first = mosaic();
    List<Path> written;
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      written = files.filter(file -> file.toString().endsWith(".tif")).sorted().toList();
    }
    FileTime untouched = Files.getLastModifiedTime(written.get(2));
    Files.delete(written.get(0));
    Files.write(written.get(1), Arrays.copyOf(Files.readAllBytes(written.get(1)), 100));
    Path unfinished = Files.writeString(folder.resolve("out/.relievo-12ab"), "half");
    try (DirectoryStream<Path> statistics =
        Files.newDirectoryStream(folder.resolve("out/.relievo"), "*.digest")) {
      Files.writeString(statistics.iterator().next(), "damaged");
    }
    ExternalTools.assertHas(
        tiles(survey, "--product dem --threads 1").assertDone().out(), "(10 done before)");
    assertEquals(0, mosaic().fractionDiffering(first, 0));
    assertEquals(untouched, Files.getLastModifiedTime(written.get(2)));
    assertFalse(Files.exists(unfinished));

    Files.setLastModifiedTime(survey.resolve("0.las"), FileTime.fromMillis(0));
    assertTrue(
        tiles(survey, "--product dem").assertDone().out().matches("(?s).*\\([1-9] done before.*"));
    assertFalse(tiles(survey, "--product slope").assertDone().out().contains("before"));
    tiles(survey, "--product slope --tile-size 4000").assertDone();
    assertFalse(Files.exists(written.get(2)));
  }

  @Test
  void badFilesAreListedAndTheRestIsMapped() throws IOException {
    Path survey = copyOfTheSurvey();
    Files.writeString(survey.resolve("bad.laz"), "LASF and no more");
    Files.createFile(survey.resolve("empty.las"));
    Run run = tiles(survey, "--product hillshade");
    assertEquals(1, run.status());
    assertEquals(2, run.err().lines().count(), run.err());
    ExternalTools.assertHas(run.err(), "bad.laz", "empty.las");
    assertTrue(mosaic().at(578_300, 5_742_200, 0) > 0);
  }

  @Test
  void wrongHeaderBoundsAndAFarOutlierAddFewTiles() throws IOException {
    Path survey = copyOfTheSurvey();
    byte[] bytes = Files.readAllBytes(survey.resolve("4.las"));
    Arrays.fill(bytes, 179, 227, (byte) 0);
    Files.write(survey.resolve("4.las"), bytes);
    Files.writeString(survey.resolve("stray.xyz"), "578300 5742200 100\n978300 5142200 100\n");
    assertTrue(tiles(survey, "--look plain").assertDone().out().matches("(?s).* as 1\\d tiles.*"));
    assertEquals(
        "255",
        ExternalTools.run(
                "gdallocationinfo",
                "-valonly",
                "-b",
                4,
                "-geoloc",
                folder.resolve("out/mosaic.vrt"),
                578_300,
                5_742_400)
            .strip());
  }
}
