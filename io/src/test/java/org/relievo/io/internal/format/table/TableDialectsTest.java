package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.format.ReadResult;

/** Tests the same two points in each of the dialects that programs and people write. */
class TableDialectsTest {
  private static final double[] POINTS = {1001.5, 2.25, -3.5, 4.5, 5.75, 6.5};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1001.5 2.25 -3.5\n4.5 5.75 6.5",
        "  1001.5\t 2.25   -3.5 \r\n\r\n  4.5 5.75 6.5 # last\r\n",
        "1001.5\t\t2.25\t-3.5\n4.5\t5.75\t6.5\n",
        "1001.5|2.25|-3.5|\r4.5|5.75|6.5|\r",
        "1001.5, 2.25, -3.5;\n4.5 , 5.75 , 6.5;\n",
        "1001,5 2,25 -3,5\n4,5 5,75 6,5\n",
        "1.0015e3,+2.25,-35D-1\n4.5,5.75,6.5\n",
        "x;y;z\n1001,5;2,25;-3,5\n;;\n4,5;5,75;6,5\n",
        "x;y;z\n1.001,5;2,25;-3,5\n4,5;5,75;6,5\n",
        "x;y;z\n1 001,5;2,25;\u22123,5\n4,5;5,75;6,5\n",
        "x,y,z\n\"1,001.5\",2.25,(3.5)\n4.5,5.75,6.5\n",
        "\"x\",\"y\",\"z\"\n\"1001,5\",\"2,25\",\"-3,5\"\n\"4,5\",\"5,75\",\"6,5\"\n",
        "sep=:\nx:y:z\n1001.5:2.25:-3.5\n4.5:5.75:6.5\n",
        "Survey of x and y\n2024 05 12 10\nZ Y X\nm m m\n-3.5 2.25 1001.5\n6.5 5.75 4.5\nEnd\n",
        "Scanned on 12 05 2024\n1001.5 2.25 -3.5\n4.5 5.75 6.5\n",
        "# points in x y z\n1001.5 2.25 -3.5\n4.5 5.75 6.5\n",
        "//Y,X,Z\n2\n2.25,1001.5,-3.5\n5.75,4.5,6.5\n",
        "# Columns: y x z\n2.25 1001.5 -3.5\n5.75 4.5 6.5\n",
        "Point ID Northing (m) Easting (m) Elev [m]\nA1 2.25 1001.5 -3.5\n7 5.75 4.5 6.5\n",
        "P,N,E,Z,D\n1,2.25,1001.5,-3.5,IP 1, 2\n2,5.75,4.5,6.5,\"a, \"\"b\"\"\nc\"\n",
        "P N E Z D\n1 2.25 1001.5 -3.5 kerb 1 2 3\n2 5.75 4.5 6.5\n",
        "X (North),Y (East),H\n2.25,1001.5,-3.5\n5.75,4.5,6.5\n",
        "POINT_X,y_coord,Height_m\n1001.5,2.25,-3.5\n4.5,5.75,6.5\n",
        ",x,y,z\n0,1001.5,2.25,-3.5\n1,4.5,5.75,6.5\n",
        "name\tx\ty\tz\n\t1001.5\t2.25\t-3.5\nb c\t4.5\t5.75\t6.5\n",
        "x,y,z\n1001.5,2.25,-3.5\n\ufeffx,y,z\n4.5,5.75,6.5\n",
        "1\n1001.5 2.25 -3.5\n1\n4.5 5.75 6.5\n"
      })
  void isReadWithoutWarnings(String text) {
    ReadResult.of(folder.resolve("a.txt"), text).assertPositions(POINTS).assertWarnings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
  void everyEncodingGivesTheSame(String encoding) {
    String text = "Rechtswert;Hochwert;Höhe;Güte\n1001,5;2,25;-3,5;1\n4,5;5,75;6,5;2\n";
    ReadResult.of(folder.resolve("a.csv"), text.getBytes(Charset.forName(encoding)))
        .assertPositions(POINTS)
        .assertValues("Güte", 1, 2)
        .assertWarnings();
  }

  @Test
  void emptyCellsKeepTheirPlace() {
    ReadResult result =
        ReadResult.of(
            folder.resolve("a.csv"), "a,x,y,z,b\n,1001.5,2.25,-3.5,7\n8,4.5,5.75,6.5,NA\n");
    result.assertPositions(POINTS).assertValues("a", Double.NaN, 8).assertWarnings();
    assertEquals(List.of("a", "b"), result.attributeNames());
  }

  @Test
  void manyPartsKeepTheirOrderAndLineNumbers() {
    StringBuilder text = new StringBuilder("x,y,z\n");
    int rows = 60_000;
    for (int i = 0; i < rows; i++) {
      text.append(i == 50_000 ? "1,2,oops\n" : "").append(i).append(".5,2,3\n");
    }
    ReadResult result = ReadResult.of(folder.resolve("a.csv"), text.toString());
    result.assertWarnings("on line 50002: \"1,2,oops\"");
    assertEquals(rows, result.points().size());
    for (int i = 0; i < rows; i++) {
      assertEquals(i + 0.5, result.points().x()[i]);
    }
  }
}
