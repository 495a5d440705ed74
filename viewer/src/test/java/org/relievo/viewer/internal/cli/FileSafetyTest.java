package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.image.VrtWriter;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;
import org.relievo.viewer.Normals;
import org.relievo.viewer.Render;

/** Tests that no command, and no call of the library, loses a file or leaves a stale one. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it makes symbolic links")
class FileSafetyTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(
        at("scan.xyz"),
        IntStream.range(0, 400)
            .mapToObj(i -> (500_000 + i % 20) + " " + (5_000_000 + i / 20) + " " + i % 3 + "\n")
            .collect(Collectors.joining()));
    Files.writeString(
        at("statue.obj"),
        "mtllib statue.mtl\nusemtl a\nv 0 0 0\nv 9 0 0\nv 0 9 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    Files.writeString(at("statue.mtl"), "newmtl a\nmap_Kd statue.png\n");
    try (OutputFile texture = OutputFile.create(at("statue.png"))) {
      ImageFormat.PNG.write(
          new Image(1, 1, new byte[] {-1, 0, 0, -1}), false, texture, new Workers(1));
      texture.commit();
    }
    Files.writeString(at("notes.csv"), "name,x,y,z\nA,500001,5000001,0\n");
    Files.writeString(
        at("area.json"),
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[6e6,0],[6e6,6e6],[0,6e6],[0,0]]]}");
    Files.writeString(at("view.json"), "{\"version\":1,\"inputs\":[{\"path\":\"scan.xyz\"}]}");
  }

  private Path at(String name) {
    return folder.resolve(name);
  }

  /** Runs a command line, in which the words that look like file names are in the folder. */
  private Run run(String line) {
    return Run.of(
        Stream.of(line.split(" "))
            .map(word -> word.matches("[a-z].*[./].*") ? at(word) : word)
            .toArray());
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private List<String> namesStartingWith(String prefix) {
    return Stream.of(folder.toFile().list())
        .filter(name -> name.startsWith(prefix))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "render statue.obj -o statue.png | |",
        "render statue.obj -o linked/statue.png | linked | .",
        "render statue.obj -o out.jpg | out.jpg | statue.mtl",
        "render statue.obj -o out.png | out.pgw | statue.png",
        "render statue.obj --save-view out.json | out.json | statue.mtl",
        "render view.json --save-view area.json --region area.json | |",
        "render view.json -o out.png | out.png | view.json",
        "flatness statue.obj -o statue.png | |",
        "animate statue.obj --frames 3 -o f.png | f-0003.png | statue.png",
        "convert statue.obj -o out.ply | out.ply | statue.png",
        "convert scan.xyz --region area.json -o out.csv | out.csv | area.json",
        "mesh statue.obj -o out.obj | out.obj | statue.mtl",
        "profile statue.obj --line 0,1,9,1 --width 1 -o out.svg | out.svg | statue.mtl",
        "relief scan.xyz --product dsm --resolution 1 -o out.tif | out.tif.aux.xml | scan.xyz",
        "tiles scan.xyz --resolution 1 -o linked/ | mosaic.vrt | scan.xyz",
        "annotations scan.xyz --import notes.csv -o notes.csv | |",
        "annotations scan.xyz --import area.json --save-view area.json | |"
      })
  void noOutputReplacesAnInput(String line, String link, String target) throws IOException {
    Files.createSymbolicLink(at("linked"), Path.of("."));
    boolean isFileLink = link != null && !link.equals("linked");
    for (boolean hard : isFileLink ? List.of(false, true) : List.of(false)) {
      if (isFileLink) {
        Files.deleteIfExists(at(link));
        assertNotNull(
            hard
                ? Files.createLink(at(link), at(target))
                : Files.createSymbolicLink(at(link), Path.of(target)));
      }
      Map<Path, String> before = contents();
      run(line).assertRefused(2, "is also an input");
      assertEquals(before, contents());
    }
  }

  @Test
  void twoOutputsMayNotBeOneFile() throws IOException {
    Files.createSymbolicLink(at("out.png"), Path.of("out.json"));
    run("render scan.xyz -o out.png --save-view out.json").assertRefused(2, "written twice");
    Files.createSymbolicLink(at("m.pgw"), Path.of("m.png"));
    run("render scan.xyz --resolution 1 -o m.png").assertRefused(2, "written twice");
    assertFalse(Files.exists(at("out.json")) || Files.exists(at("m.png")));
  }

  @Test
  void aViewMayBeSavedOverItself() throws IOException {
    run("annotations view.json --import notes.csv --save-view view.json").assertDone();
    assertTrue(Files.readString(at("view.json")).contains("500001"));
  }

  @Test
  void theLibraryKeepsTheTexturesOfItsOwnSources() throws IOException {
    Map<Path, String> before = contents();
    try (PointSource statue = Sources.open(at("statue.obj"));
        PointSource withNormals = Normals.addTo(statue, 3);
        PointSource scan = Sources.open(at("scan.xyz"))) {
      for (PointSource source : List.of(statue, withNormals)) {
        assertThrows(RelievoException.class, () -> Render.of(source).writeTo(at("statue.png")));
      }
      assertEquals(before, contents());
      Render.of(scan).with("size", "32x32").writeTo(at("statue.png"));
      assertNotEquals(before, contents());
    }
  }

  @Test
  void aPictureTakesTheSidecarsOfTheMapThatItReplaces() throws IOException {
    String map = "render scan.xyz --resolution 1 -o m.png --crs EPSG:";
    String picture = "render scan.xyz --size 32x32 -o m.png";
    run(map + 32632).assertDone();
    assertEquals("", run(map + 32633).assertDone().err());
    assertTrue(Files.readString(at("m.prj")).contains("33N"));
    run(picture).assertDone();
    assertEquals(List.of("m.png"), namesStartingWith("m."));

    // A .prj stays if another file may depend on it, or if the map did not write it.
    run(map + 32632).assertDone();
    Files.writeString(at("m.shp"), "");
    run(picture).assertDone();
    Files.delete(at("m.shp"));
    run(map + 32632).assertDone();
    run(picture).assertDone();
    assertEquals(List.of("m.png", "m.prj"), namesStartingWith("m."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tiles scan.xyz --resolution 0.000001 -o out/ | 200 billion pixels",
        "tiles scan.xyz --resolution 0.0001 --tile-size 32 -o out/ | 1,000,000 tiles",
        "relief scan.xyz --product dem --resolution 1 --max-edge 1e12 -o out.tif | limit of 20,000",
        "render scan.xyz --size 100000x100000 --scale 16 -o out.png | limit of 200 billion",
        "animate scan.xyz --size 16000x16000 --scale 16 -o out.png | limit of 1,000 billion",
        "animate scan.xyz --size 20000x100 -o out.mp4 | limit of 16,384"
      })
  void anAbsurdJobIsRefusedByItsLimit(String line, String limit) {
    Run refused = run(line);
    assertNotEquals(0, refused.status());
    assertTrue(refused.err().contains(limit), refused.err());
  }

  @Test
  void deepJsonNamesTheLimit() throws IOException {
    String view = "{\"version\":1,\"inputs\":[{\"path\":\"scan.xyz\"}],\"x\":%s%s}";
    Files.writeString(at("deep.json"), view.formatted("[".repeat(5000), "]".repeat(5000)));
    run("render deep.json -o out.png").assertRefused(1, "deep.json", "1000 levels");
    Files.writeString(at("deep.json"), view.formatted("[".repeat(990), "]".repeat(990)));
    run("render deep.json --size 32x32 -o out.png").assertDone();
  }

  @Test
  void controlCharactersLeaveXmlWellFormed() throws Exception {
    String wkt = "LOCAL_CS[\"a\u0001b\u000b<&\",LOCAL_DATUM[\"d\",0],UNIT[\"metre\",1]]";
    Georeference place = new Georeference(new RasterGrid(1, 0, 0, 1, 1), new RasterCrs(null, wkt));
    try (OutputFile vrt = OutputFile.create(at("m.vrt"));
        SidecarFiles sidecars = new SidecarFiles(at("m.png"))) {
      VrtWriter.write(place, PixelType.GRAY, Map.of(), vrt);
      sidecars.addGeoreference(place);
      vrt.commit();
      sidecars.commit();
    }
    for (String name : List.of("m.vrt", "m.png.aux.xml")) {
      String text =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(at(name).toFile())
              .getDocumentElement()
              .getTextContent();
      assertTrue(text.contains("a b <&"), text);
    }
  }
}
