package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.export.TestExports;

class VendorLayoutsTest {
  @TempDir Path folder;

  /** A scan of a cylinder of radius 4, column by column. */
  private ReadResult scan(int rows, double east, String more) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 30 * rows; i++) {
      int column = i / rows;
      double x = east + 4 * Math.cos(0.2 * column);
      double z = 3.0 * (i % rows) / rows - 1.5;
      text.append(
          String.format(
              Locale.ROOT,
              "%d %d %.4f %.4f %.4f%s%n",
              i % rows,
              column,
              x,
              4 * Math.sin(0.2 * column),
              z,
              more));
    }
    return ReadResult.of(folder.resolve("scan.xyz"), text.toString());
  }

  @ParameterizedTest
  @CsvSource({"20,''", "20,' 200 100 50'", "1500,' 0.5'"})
  void aScannersRowAndColumnAreNotThePosition(int rows, String more) {
    ReadResult result = scan(rows, 0, more).assertWarnings();
    assertEquals(4, result.points().x()[1]);
    assertEquals(-1.5, result.points().z()[0]);
    assertEquals(1, result.points().column("row").get(1));
  }

  @Test
  void aRasterWithAttributesKeepsItsPositionAndIsWarnedOf() {
    Random random = new Random(1);
    String text =
        IntStream.range(0, 100)
            .mapToObj(i -> i % 10 + " " + i / 10 + " 300.5 " + random.nextFloat() + " 0.0\n")
            .collect(Collectors.joining());
    ReadResult result = ReadResult.of(folder.resolve("a.xyz"), text);
    assertEquals(300.5, result.assertWarnings("--columns row,column,x,y,z").points().z()[5]);
  }

  @ParameterizedTest
  @CsvSource({"a_PNEZD.csv,20.5,10.5", "a-penzd.txt,10.5,20.5", "a.nez,20.5,10.5"})
  void aFilesNameMayStateTheOrder(String name, double x, double y) {
    ReadResult.of(folder.resolve(name), "1,10.5,20.5,3.5,IP\n").assertPositions(x, y, 3.5);
  }

  @Test
  void pointNumbersMayHaveAZeroFraction() {
    ReadResult.of(folder.resolve("a.csv"), "P,E,N,Z\n7.0,1,2,3\n").assertValues("point_number", 7);
  }

  @Test
  void aQuoteInAHeadingSurvivesExport() throws IOException {
    String text = "x,y,z,\"pipe 6\"\" dia\"\n1.5,2.5,3.5,4\n";
    Path copy = folder.resolve("copy.csv");
    try (PointSource source = Sources.open(ReadResult.write(folder.resolve("a.csv"), text))) {
      assertEquals("pipe 6\" dia", source.attributes().get(0).name());
      TestExports.write(copy, job -> new CsvExporter(job, ',', input -> Map.of()), source);
    }
    assertEquals(text, Files.readString(copy));
  }
}
