package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.viewer.internal.Pictures;

/** Every file of the corpus, through the commands as a script would run them. */
@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class ManifestTest {

  private static Path inCorpus(String name) {
    return Path.of(System.getenv("RELIEVO_CORPUS"), name);
  }

  static Stream<Named<Map<String, String>>> rows() throws IOException {
    return Stream.concat(rowsIn(""), rowsIn("formats/"));
  }

  private static Stream<Named<Map<String, String>>> rowsIn(String folder) throws IOException {
    List<String> lines = Files.readAllLines(inCorpus(folder + "manifest.tsv"));
    String[] names = lines.get(0).split("\t");
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              String[] cells = line.split("\t", -1);
              cells[0] = folder + cells[0];
              Map<String, String> row = new HashMap<>();
              for (int i = 0; i < names.length; i++) {
                row.put(names[i], cells[i]);
              }
              return Named.of(cells[0], row);
            });
  }

  @ParameterizedTest
  @MethodSource("rows")
  void infoAgreesWithTheRow(Map<String, String> row) throws IOException {
    String file = row.get("file");
    Run run = Run.of("info", "--json", inCorpus(file));
    if (isDraco(row)) {
      run.assertRefused(1, "Draco");
      return;
    }
    if (row.get("expect").equals("error")) {
      run.assertRefused(1, file);
      assertTrue(run.json(0).containsKey("error"), file);
      return;
    }
    Map<?, ?> json = run.assertDone().json(0);
    if (!isOrthophoto(row)) {
      assertEquals(Double.valueOf(row.get("points")), json.get("points"), file);
      assertEquals(Double.valueOf(row.get("triangles")), json.get("triangles"), file);
    }
    assertPositions(row, json);
    Map<String, Double> classes = new HashMap<>();
    for (String pair :
        row.get("classes").isEmpty() ? new String[0] : row.get("classes").split("[ ,]")) {
      classes.put(pair.split(":")[0], Double.valueOf(pair.split(":")[1]));
    }
    // The second manifest leaves this column empty, even for files that have classes.
    if (!file.startsWith("formats/")) {
      assertEquals(classes, json.get("classes"), file);
    }
    Object epsg = json.get("crs") instanceof Map<?, ?> crs ? crs.get("epsg") : null;
    assertEquals(row.get("epsg").isEmpty() ? null : Double.valueOf(row.get("epsg")), epsg, file);
    if (row.get("expect").equals("warn")) {
      assertFalse(((List<?>) json.get("warnings")).isEmpty(), file);
    }
  }

  /** Draco is refused by name, though other readers give the row's values. */
  private static boolean isDraco(Map<String, String> row) {
    return row.get("file").endsWith("_draco.glb");
  }

  /** The manifest has no points for a picture. */
  private static boolean isOrthophoto(Map<String, String> row) {
    return row.get("note").startsWith("orthophoto");
  }

  private static void assertPositions(Map<String, String> row, Map<?, ?> json) {
    for (String figure : List.of("min", "max", "mean")) {
      for (int axis = 0; axis < 3 && !row.get("min_x").isEmpty(); axis++) {
        double expected = Double.parseDouble(row.get(figure + "_" + "xyz".charAt(axis)));
        double found = (Double) ((List<?>) json.get(figure)).get(axis);
        assertEquals(
            expected, found, 1e-6 + 1e-9 * Math.abs(expected), row.get("file") + " " + figure);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("rows")
  void readableFileGivesAPicture(Map<String, String> row, @TempDir Path folder) throws IOException {
    String file = row.get("file");
    Path out = folder.resolve("out.png");
    Run run = Run.of("render", inCorpus(file), "-o", out, "--size", "96x54", "--noise", "on");
    if (isDraco(row) || (row.get("min_x").isEmpty() && !isOrthophoto(row))) {
      assertEquals(1, run.status(), file);
      assertTrue(run.err().contains("error: " + inCorpus(file)), run.err());
      return;
    }
    run.assertDone();
    BufferedImage image = ImageIO.read(out.toFile());
    int[] pixels = image.getRGB(0, 0, 96, 54, null, 0, 96);
    // A file whose points all coincide gives one dot.
    boolean isDot =
        !isOrthophoto(row)
            && Stream.of("x", "y", "z")
                .allMatch(axis -> row.get("min_" + axis).equals(row.get("max_" + axis)));
    long drawn = Arrays.stream(pixels).filter(pixel -> pixel != Pictures.BACKGROUND).count();
    assertTrue(drawn > (isDot ? 0 : 4), file);
  }
}
