package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.datasets.Datasets;
import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.WallTruth;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;

class SurveyCommandsTest {
  private static final String LINE = "578002,5742005,578012,5742005";
  private static final String HOSTILE = "<b>\"Tom\" & 水</b>";

  @TempDir Path folder;
  private Path ramp;

  @BeforeEach
  void writeARampThatFallsToTheWest() throws IOException {
    ramp = Scans.grid(folder.resolve("ramp.las"), 41, 0.5, (x, y) -> 100 + 0.1 * x);
  }

  private Path profile(String name, Object... more) {
    List<Object> arguments =
        new ArrayList<>(
            List.of("profile", ramp, "--line", LINE, "--width", 1, "-o", folder.resolve(name)));
    arguments.addAll(List.of(more));
    Run.of(arguments.toArray()).assertDone();
    return folder.resolve(name);
  }

  @Test
  void aProfileListsEachPointOnceByStation() throws IOException {
    List<String> lines = Files.readAllLines(profile("cut.csv"));
    assertTrue(lines.get(0).startsWith("station,offset,x,y,z"));
    assertEquals(1 + 21 * 3, lines.stream().distinct().count());
    assertEquals(1 + 21 * 3, lines.size());
    double last = 0;
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      assertEquals(row[2] - 578_002, row[0], 1e-6);
      assertEquals(5_742_005 - row[3], row[1], 1e-6);
      assertTrue(row[0] >= last);
      last = row[0];
    }
  }

  @Test
  void profileLargerThanMemoryIsTheSame() throws IOException {
    Path dense = Scans.grid(folder.resolve("dense.las"), 400, 0.05, (x, y) -> x * y / 50);
    for (String memory : List.of("4M", "1G")) {
      Run.of(
              "profile",
              dense,
              "--line",
              "578000,5742000,578020,5742020",
              "--width",
              40,
              "--memory",
              memory,
              "-o",
              folder.resolve(memory + ".csv"))
          .assertDone();
    }
    assertEquals(160_001, Files.readAllLines(folder.resolve("4M.csv")).size());
    assertEquals(-1, Files.mismatch(folder.resolve("4M.csv"), folder.resolve("1G.csv")));
  }

  @Test
  void theDrawingIsWellFormedAndKeepsItsTitleAsText() throws Exception {
    Path svg = profile("cut.svg", "--title", HOSTILE);
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getDocumentElement()
            .getTextContent();
    ExternalTools.assertHas(
        text, HOSTILE, "Station (m)", "Height (m)", "63 points", "10.000 m long");
  }

  @Test
  void gdalReadsTheProfilesDxf() {
    String listing =
        ExternalTools.run("ogrinfo", "-al", "-where", "Layer='PROFILE'", profile("cut.dxf"));
    ExternalTools.assertHas(
        listing, "Feature Count: 63", "(0.000000, 100.200000) - (10.000000, 101.200000)");
  }

  @Test
  void aLineOffTheDataKeepsTheFileThatWasThere() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.csv"), "mine");
    Run.of("profile", ramp, "--line", "0,0,9,9", "--width", 1, "-o", kept)
        .assertRefused(1, "ramp.las", "no point");
    assertEquals("mine", Files.readString(kept));
    Run.of("profile", ramp, "--line", "0,0,9", "--width", 1, "-o", kept).assertRefused(2, "--line");
    Run.of("profile", ramp, "--line", LINE, "--width", -1, "-o", kept).assertRefused(2, "--width");
  }

  @Test
  void flatnessGivesThePlaneAsJson() throws IOException {
    Map<?, ?> json = Run.of("flatness", ramp, "--json", "--exaggeration", 4).assertDone().json(0);
    assertTrue(
        json.keySet().containsAll(List.of("points", "normal", "centroid", "rms", "min", "max")));
    assertEquals(
        Math.toDegrees(Math.atan(0.1)), Double.parseDouble(json.get("dip").toString()), 1e-6);
    assertEquals(270, Double.parseDouble(json.get("dip_direction").toString()), 1e-6);
    assertEquals(
        5_742_010, Double.parseDouble(((List<?>) json.get("centroid")).get(1).toString()), 1e-6);
    Map<?, ?> under =
        Run.of("flatness", ramp, "--json", "--toward", "578010,5742010,0").assertDone().json(0);
    assertTrue(((List<?>) under.get("normal")).get(2).toString().startsWith("-0.995"));
    Run.of("flatness", ramp, "--crop", "578000,5742000,0,578030,5742000.1,999")
        .assertRefused(1, "ramp.las", "one line");
  }

  @Test
  void theBulgeStandsOutInTheWallsPicture() throws IOException {
    Path picture = folder.resolve("wall.png");
    Path wall =
        Scans.write(folder.resolve("wall.las"), Clouds.readAll(Datasets.masonryWall(250_000, 1)));
    Landmark bulge = WallTruth.BULGE;
    Run run =
        Run.of(
            "flatness",
            wall,
            "--robust",
            "--size",
            "400x400",
            "--camera.height",
            2,
            "--camera.target",
            bulge.x() + "," + bulge.y() + "," + bulge.z(),
            "-o",
            picture);
    ExternalTools.assertHas(run.assertDone().out(), "faces south", "RMS:", " mm");
    BufferedImage image = ImageIO.read(picture.toFile());
    double[] redness = new double[2];
    for (int spot = 0; spot < 2; spot++) {
      int[] patch = image.getRGB(170 + 165 * spot, 140, 60, 120, null, 0, 60);
      redness[spot] =
          Arrays.stream(patch)
              .map(rgb -> (rgb >> 16 & 255) - (rgb & 255))
              .sorted()
              .toArray()[patch.length / 2];
    }
    assertTrue(redness[0] > redness[1] + 40, Arrays.toString(redness));
  }
}
