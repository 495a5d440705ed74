package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.ViewFile;

class AnnotationsCommandTest {
  private static final List<String> TEXTS =
      List.of(
          "=1+1",
          "say \"so\", <b>&amp;</b>\nand more",
          "裂缝 Трещина",
          "'quoted",
          "@SUM(A1)",
          "%%d \\P {x} ^J" + "é".repeat(90));

  @TempDir Path folder;
  private Path scan;
  private Path view;

  @BeforeEach
  void annotate() throws IOException {
    scan = Scans.grid(folder.resolve("site.las"), 41, 0.5, (x, y) -> 100 + 0.1 * x);
    view = folder.resolve("site.json");
    List<Object> arguments = new ArrayList<>(List.of("annotations", scan, "--save-view", view));
    FileCoordinates corner = new FileCoordinates(578_001.5, 5_742_002.25, 100.15);
    List<FileCoordinates> outline =
        List.of(
            corner,
            new FileCoordinates(578_011.5, 5_742_002.25, 101.15),
            new FileCoordinates(578_011.5, 5_742_008.25, 101.15));
    Stream.concat(
            TEXTS.stream()
                .map(
                    text ->
                        Annotation.of(AnnotationKind.NOTE, List.of(corner))
                            .with(Annotation.TEXT, text)),
            Stream.of(
                Annotation.of(AnnotationKind.DISTANCE, outline),
                Annotation.of(AnnotationKind.SECTION, outline).with(Annotation.WIDTH, 0.25),
                Annotation.of(AnnotationKind.VOLUME, outline).with(Annotation.BASE, 99.5),
                Annotation.of(AnnotationKind.PLANE, outline)
                    .with(Annotation.ROBUST, true)
                    .with(Annotation.TOWARD, corner.toList())))
        .forEach(
            annotation ->
                arguments.addAll(List.of("--annotation", AnnotationJson.toLine(annotation))));
    Run.of(arguments.toArray()).assertDone();
  }

  private Path export(String extension) {
    Path output = folder.resolve("marks." + extension);
    assertEquals("", Run.of("annotations", view, "-o", output).assertDone().err());
    return output;
  }

  private List<Annotation> imported(Path file) {
    Path again = folder.resolve("again.json");
    Run.of("annotations", scan, "--import", file, "--save-view", again).assertDone();
    return ViewFile.read(again).settings().get(Options.ANNOTATION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "csv"})
  void gdalReadsExportsAndImportRestoresThem(String extension) {
    Path file = export(extension);
    Path placed = folder.resolve("placed.csv");
    ExternalTools.run(
        "ogr2ogr",
        "-t_srs",
        "EPSG:32630",
        "-select",
        "text",
        "-lco",
        "GEOMETRY=AS_WKT",
        placed,
        file);
    ExternalTools.assertHas(
        ExternalTools.run("ogrinfo", "-al", placed),
        "Feature Count: 10",
        "POINT Z (578001.5 5742002.25 100.15)",
        "POLYGON Z",
        TEXTS.get(1),
        TEXTS.get(2));
    assertEquals(ViewFile.read(view).settings().get(Options.ANNOTATION), imported(file));
  }

  @Test
  void noCellOfTheCsvIsAFormula() throws IOException {
    String csv = Files.readString(export("csv"));
    assertFalse(Pattern.compile(",\"?[=@]").matcher(csv).find(), csv);
  }

  @Test
  void gdalReadsTheDxfWithItsText() {
    String listing = ExternalTools.run("ogrinfo", "-al", export("dxf"));
    ExternalTools.assertHas(listing, "POINT Z (578001.5 5742002.25 100.15)", "16.050 m");
    TEXTS.forEach(text -> ExternalTools.assertHas(listing, "Text (String) = " + text + "\n"));
  }

  @Test
  void plainPointsInDegreesLandOnTheSurface() throws IOException {
    Path local = Files.writeString(folder.resolve("p.csv"), "x,y,name\n578010,5742010,Gate\n");
    Path degrees = folder.resolve("p.geojson");
    ExternalTools.run(
        "ogr2ogr",
        "-s_srs",
        "EPSG:32630",
        "-t_srs",
        "EPSG:4326",
        "-oo",
        "X_POSSIBLE_NAMES=x",
        "-oo",
        "Y_POSSIBLE_NAMES=y",
        degrees,
        local);
    for (Path file : List.of(local, degrees)) {
      Annotation note = imported(file).get(0);
      assertEquals("Gate", note.text());
      assertArrayEquals(
          new double[] {578_010, 5_742_010, 101}, note.positions().get(0).toArray(), 0.001);
    }
  }

  @Test
  void aBadImportNamesTheFileAndTheRow() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.csv"), "x,y\n1,2\n3,north\n");
    Run.of("annotations", scan, "--import", bad).assertRefused(1, "bad.csv", "row 3", "north");
  }
}
