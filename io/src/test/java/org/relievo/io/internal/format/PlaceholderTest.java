package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholderTest {
  @TempDir Path folder;

  private static List<String> rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.toCollection(ArrayList::new));
  }

  private ReadResult read(List<String> rows) {
    return ReadResult.of(folder.resolve("a.xyz"), "x y z\n" + String.join("\n", rows) + "\n");
  }

  private static List<String> terrain() {
    return rows(400, i -> (612_000 + i % 20) + " " + (5_123_000 + i / 20) + " " + (300 + i % 7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "612001 5123001 -9999",
        "612001 5123001 -9999.9",
        "612001 5123001 -32768",
        "612001 5123001 -999",
        "612001 5123001 65535",
        "612001 5123001 -3.4028235e38",
        "612001 5123001 1.70141e38",
        "-9999 -9999 -9999",
        "0 0 0",
        "0 0 47.5",
        "-2147483648 -2147483648 0"
      })
  void isLeftOutWithAWarning(String placeholder) {
    List<String> rows = terrain();
    rows.add(0, placeholder);
    rows.add(placeholder);
    assertEquals(400, read(rows).assertWarnings("left out 2 points").points().size());
  }

  @Test
  void realPointsWithTheSameNumbersStay() {
    // Millimetres through -9999, a grid through the origin, a trench, and a cone's repeated apex.
    List<List<String>> clouds =
        List.of(
            rows(500, i -> i + " 7 " + (-9999 + 101 * (i - 50))),
            rows(441, i -> (i % 21 - 10) + " " + (i / 21 - 10) + " 0"),
            List.of("0 0 0", "1000 1000 3", "1001 1002 4"),
            rows(100, i -> (600_000 + i) + " 5 " + (-9999 + i * 3.5)),
            rows(3000, i -> polar(i / 60 * 0.1, i % 60 * 0.1, i / 60 * 0.05)));
    for (List<String> rows : clouds) {
      assertEquals(rows.size(), read(rows).assertWarnings().points().size());
    }
  }

  private static String polar(double radius, double angle, double z) {
    return radius * Math.cos(angle) + " " + radius * Math.sin(angle) + " " + z;
  }

  @Test
  void missedReturnsInsideARoomAreLeftOut() {
    List<String> rows = rows(2000, i -> i % 50 == 0 ? "0 0 0" : polar(3, i, i % 30 * 0.1 - 1.5));
    assertEquals(1960, read(rows).assertWarnings("40 points at 0 0 0").points().size());
  }

  @Test
  void theWholeFileDecidesInAnyOrder() {
    // Several parts, of which only one shows that the depths reach -9999.
    List<String> rows =
        rows(40_000, i -> (612_000 + i) + " 5123000 " + (i % 1000 == 0 ? -9999 : -20));
    assertEquals(39_960, read(rows).points().size());
    rows.add("612000 5123000 -9950");
    assertEquals(40_001, read(rows).assertWarnings().points().size());
    Collections.reverse(rows);
    assertEquals(40_001, read(rows).assertWarnings().points().size());
  }

  @Test
  void aMeshKeepsItsIndices() {
    String obj = "v 0 0 5\nv 1 0 6\nv 1 1 -9999\nv 0 1 5\nf 1 2 4\nf 2 3 4\n";
    double none = Double.NaN;
    ReadResult.of(folder.resolve("a.obj"), obj)
        .assertWarnings("1 vertex with a z of -9999")
        .assertPositions(0, 0, 5, 1, 0, 6, none, none, none, 0, 1, 5);
    ReadResult.of(folder.resolve("a.obj"), obj.replace("-9999", "9999")).assertWarnings();
  }

  @Test
  void aGridMayUseAnotherValueThanItDeclares() {
    String grid = "ncols 3\nnrows 1\nxllcorner 9\nyllcorner 0\ncellsize 2\nnodata_value -1\n";
    ReadResult.of(folder.resolve("a.asc"), grid + "-1 -32768 7\n")
        .assertWarnings("-32768")
        .assertPositions(14, 1, 7);
  }
}
