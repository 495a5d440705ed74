package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that a doubtful measurement says so on stderr and in every export. */
class MeasurementWarningsTest {
  private static final String SQUARE = "[0,0,0],[20,0,0],[20,20,0],[0,20,0]";
  private static final String PYRAMID =
      "v 0 0 0\nv 20 0 0\nv 20 20 0\nv 0 20 0\nv 8 9 6\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n";

  @TempDir Path folder;

  private Path cloud(DoubleBinaryOperator height) throws IOException {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("x,y,z\n");
    for (int i = 0; i < 4000; i++) {
      double x = random.nextDouble(20);
      double y = random.nextDouble(20);
      double z = height.applyAsDouble(x, y);
      text.append(Double.isNaN(z) ? "" : x + "," + y + "," + z + "\n");
    }
    return Files.writeString(folder.resolve("cloud.csv"), text);
  }

  private static String slab(double z) {
    return "v -5 -5 Z\nv 25 -5 Z\nv 25 25 Z\nv -5 25 Z\nf -4 -3 -2 -1\n".replace("Z", "" + z);
  }

  private static Run measure(String kind, String corners, Object... more) {
    String annotation = "{\"kind\":\"" + kind + "\",\"points\":[" + corners + "]}";
    return Run.of(
        Stream.concat(
                Stream.of(
                    "annotations", "--up", "z", "--crs", "EPSG:32630", "--annotation", annotation),
                Stream.of(more))
            .toArray());
  }

  private static double net(Run run) {
    return Double.parseDouble(run.assertDone().out().replaceAll("(?s).*Net: *(\\S+).*", "$1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "geojson", "dxf"})
  void aGapAndACrossedOutlineReachEveryExport(String extension) throws IOException {
    Path scan = cloud((x, y) -> x > 12 ? Double.NaN : 1);
    Path output = folder.resolve("out." + extension);
    Run strict = measure("volume", SQUARE, scan, "--strict", "-o", output);
    assertTrue(
        strict.status() != 0 && strict.err().contains("of the area has no points"), strict.err());
    measure("volume", SQUARE, scan, "-o", output).assertDone();
    assertTrue(Files.readString(output).contains("of the area has no points"));
    measure("area", "[0,0,0],[9,9,0],[9,0,0],[0,9,0]", scan, "-o", output).assertDone();
    assertTrue(Files.readString(output).contains("he outline crosses itself"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[0,0,0],[10,10,0],[15,15,0],[15,5,0],[10,10,0],[0,20,0] | crosses itself",
        SQUARE + "," + SQUARE + " | crosses itself",
        "[0,0,0],[20,0,0],[20,20,0],[5,5,0],[15,5,0],[10,2,0],[0,20,0] | crosses itself",
        "[0,0,0],[5,5,0],[9,9,0] | on one line",
        SQUARE + ",[0,20,0],[0,0,0] | 400.00 m",
        SQUARE + ",[0,0,0],[5,5,0],[5,9,0],[9,9,0],[9,5,0],[5,5,0] | 384.00 m"
      })
  void anOutlineMayTouchItselfButNotCross(String corners, String expected) throws IOException {
    Run run = measure("area", corners, cloud((x, y) -> 0));
    assertTrue((run.err() + run.out()).contains(expected), run.err() + run.out());
  }

  @Test
  void aCloudAndAMeshAreNotAveraged() throws IOException {
    Path ground = Files.writeString(folder.resolve("ground.obj"), slab(0));
    Run run =
        measure(
            "volume", SQUARE, ground, cloud((x, y) -> Math.max(0, 8 - Math.hypot(x - 10, y - 10))));
    assertEquals(Math.PI * 512 / 3, net(run), 4);
    assertTrue(run.err().contains("two surfaces") && run.err().contains("ground.obj"), run.err());
    run =
        measure(
            "volume",
            SQUARE,
            Files.writeString(folder.resolve("pile.obj"), PYRAMID),
            cloud((x, y) -> 0));
    assertEquals(800, net(run), 0.5);
    assertTrue(run.err().contains("two surfaces"), run.err());
  }

  @Test
  void aMeshWarnsOfARoofButNotOfItsOwnUnderside() throws IOException {
    Run roofed =
        measure("volume", SQUARE, Files.writeString(folder.resolve("a.obj"), PYRAMID + slab(9)));
    assertEquals(800, net(roofed), 0.5);
    assertTrue(roofed.err().contains("two surfaces"), roofed.err());
    Path solid = Files.writeString(folder.resolve("b.obj"), PYRAMID + "f 4 3 2 1\n" + slab(0));
    assertEquals(800, net(measure("volume", SQUARE, solid, "--strict")), 0.5);
  }

  @Test
  void aPictureWarnsToo() throws IOException {
    String annotation = "{\"kind\":\"volume\",\"points\":[" + SQUARE + "]}";
    Path scan = cloud((x, y) -> x > 12 ? Double.NaN : 1);
    Run run =
        Run.of(
            "render",
            scan,
            "--annotation",
            annotation,
            "--size",
            "64x48",
            "-o",
            folder.resolve("p.png"));
    assertTrue(run.assertDone().err().contains("of the area has no points"), run.err());
  }
}
